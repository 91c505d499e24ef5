%% The actor workloads in Erlang; each exported function is one.
-module(peers).
-export([pingpong/0, fanin/0, tally/0, spawn/0, bank/0, philosophers/0]).

pingpong() ->
    Pong = spawn(fun pong/0),
    ping(Pong, 3000000),
    io:format("done~n").

ping(Pong, N) ->
    Pong ! {ping, self(), N},
    receive
        {pong, 0} -> ok;
        {pong, M} -> ping(Pong, M - 1)
    end.

pong() ->
    receive {ping, From, N} -> From ! {pong, N} end,
    pong().

fanin() ->
    Workers = hire(1000),
    Total = lists:foldl(fun(Round, Sum) -> ask(Workers, Round, Sum) end, 0, lists:seq(1, 2000)),
    io:format("~b~n", [Total rem 999983]).

spawn() ->
    io:format("~b~n", [ask(hire(100000), 0, 0) rem 999983]).

hire(Count) ->
    Hub = self(),
    [spawn(fun() -> worker(Hub, Id) end) || Id <- lists:seq(1, Count)].

worker(Hub, Id) ->
    receive {work, Round} -> Hub ! {result, Id + Round} end,
    worker(Hub, Id).

ask(Workers, Round, Total) ->
    [Worker ! {work, Round} || Worker <- Workers],
    lists:foldl(fun(_, Sum) -> receive {result, N} -> Sum + N end end, Total, Workers).

tally() ->
    self() ! {count, 6000000},
    counting(#{}).

counting(Counts) ->
    receive
        {count, 0} ->
            io:format("~b~n", [maps:get(7, Counts) + map_size(Counts)]);
        {count, N} ->
            self() ! {count, N - 1},
            Key = N rem 100,
            counting(Counts#{Key => maps:get(Key, Counts, 0) + 1})
    end.

bank() ->
    Bank = self(),
    Ids = lists:seq(0, 999),
    Accounts = list_to_tuple([spawn(fun() -> account(Id, 500, 0) end) || Id <- Ids]),
    Tellers = [spawn(fun() -> teller(Bank, Accounts, Id + 1, 100000) end) || Id <- lists:seq(0, 19)],
    [receive finished -> ok end || _ <- Tellers],
    [Account ! {audit, Bank} || Account <- tuple_to_list(Accounts)],
    Weights = [receive {statement, Id, Balance, N} -> Id * abs(Balance) + N end || _ <- Ids],
    io:format("~b~n", [lists:sum(Weights) rem 999983]).

account(Id, Balance, Entries) ->
    receive
        {change, Amount, Teller} ->
            Teller ! changed,
            account(Id, Balance + Amount, Entries + 1);
        {audit, Bank} ->
            Bank ! {statement, Id, Balance, Entries}
    end.

teller(Bank, _, _, 0) ->
    Bank ! finished;
teller(Bank, Accounts, Seed, Left) ->
    From = Seed * 16807 rem 2147483647,
    To = From * 16807 rem 2147483647,
    change(Accounts, From, -(To rem 100)),
    change(Accounts, To, To rem 100),
    teller(Bank, Accounts, To, Left - 1).

change(Accounts, Seed, Amount) ->
    element(Seed rem tuple_size(Accounts) + 1, Accounts) ! {change, Amount, self()},
    receive changed -> ok end.

philosophers() ->
    Host = self(),
    Ids = lists:seq(0, 49),
    Forks = list_to_tuple([spawn(fun fork/0) || _ <- Ids]),
    Seat = fun(Id) ->
        [First, Second] = [element(N + 1, Forks) || N <- lists:sort([Id, (Id + 1) rem 50])],
        dine(First, Second, 30000),
        Host ! {left, Id * 30000}
    end,
    [spawn(fun() -> Seat(Id) end) || Id <- Ids],
    io:format("~b~n", [lists:sum([receive {left, Owed} -> Owed end || _ <- Ids]) rem 999983]).

fork() ->
    receive {take, Who} -> Who ! granted end,
    receive put -> fork() end.

dine(_, _, 0) ->
    ok;
dine(First, Second, Meals) ->
    take(First),
    take(Second),
    First ! put,
    Second ! put,
    dine(First, Second, Meals - 1).

take(Fork) ->
    Fork ! {take, self()},
    receive granted -> ok end.
