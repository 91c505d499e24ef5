-- The workloads in Lua; the argument names one.
local band, floor = require("bit").band, math.floor
local workloads = {}

local function fib(n)
  if n < 2 then return n end
  return fib(n - 1) + fib(n - 2)
end

function workloads.fib() return fib(43) end

local function sieve(limit)
  local composite, count = {}, 0
  for i = 1, limit do composite[i] = false end
  for i = 2, limit - 1 do
    if not composite[i] then
      count = count + 1
      for j = i * 2, limit - 1, i do composite[j] = true end
    end
  end
  return count
end

local function product(n, seed)
  local a, total = {}, 0
  for i = 1, n do
    a[i] = {}
    for j = 1, n do a[i][j] = ((i - 1) * n + j - 1 + seed) % 10 end
  end
  for _, row in ipairs(a) do
    for j = 1, n do
      for k = 1, n do total = total + row[k] * a[k][j] end
    end
  end
  return total
end

function workloads.arrays()
  local total = 0
  for round = 0, 13 do total = total + sieve(2000000) + product(400, round) end
  return total
end

local Particle = {}
Particle.__index = Particle

function Particle:step()
  self.x = self.x + self.speed
  if self.x < 0 or self.x > 1000 then
    self.speed = -self.speed
    self.bounces = self.bounces + 1
  end
end

function workloads.structs()
  local particles, total = {}, 0
  for i = 0, 999 do particles[i + 1] = setmetatable({ x = i, speed = i % 7 + 1, bounces = 0 }, Particle) end
  for _ = 1, 900000 do
    for i = 1, #particles do particles[i]:step() end
  end
  for _, p in ipairs(particles) do total = total + p.bounces + p.x end
  return total
end

local function adder(n)
  return function(x) return x + n end
end

local function counter()
  local calls = 0
  return function(x)
    calls = calls + 1
    return x + band(calls, 3)
  end
end

function workloads.closures()
  local total = 0
  for round = 0, 599999 do
    local steps = { adder(band(round, 7)), counter() }
    for i = 0, 999 do total = band(steps[band(i, 1) + 1](total), 1048575) end
  end
  return total
end

function workloads.print()
  for i = 0, 19999999 do io.write("line ", i, "\n") end
end

function workloads.collatz()
  local count = 0
  for start = 4000000, 1, -1 do
    local n = start
    while n ~= 1 do
      if n % 2 == 0 then n = n / 2 else n = 3 * n + 1 end
      count = count + 1
    end
  end
  return count
end

local pong

local function ping(n, value)
  if n == 0 then return value end
  return pong(n - 1, floor(value / 3) + n)
end

function pong(n, value)
  if n == 0 then return value end
  return ping(n - 1, floor(value / 2) + 1)
end

function workloads.mutual() return ping(600000000, 0) end

local function cons(head, tail)
  return function(first)
    if first then return head end
    return tail
  end
end

local function map(f, list)
  return list and cons(f(list(true)), map(f, list(false)))
end

local function fold(f, total, list)
  if not list then return total end
  return fold(f, f(total, list(true)), list(false))
end

function workloads.lists()
  local total = 0
  for round = 80000, 1, -1 do
    local list
    for n = 1000, 1, -1 do list = cons(n, list) end
    total = total + fold(function(a, b) return a + b end, 0, map(function(x) return x * round end, list))
  end
  return total
end

function workloads.read()
  local total = 0
  for line in io.lines() do total = total + tonumber(line) end
  return total
end

local answer = workloads[arg[1]]()
if answer then print(string.format("%.0f", answer)) end
