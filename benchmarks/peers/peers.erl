%% The actor workloads in Erlang; each exported function is one.
-module(peers).
-export([pingpong/0, fanin/0, tally/0, spawn/0]).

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
