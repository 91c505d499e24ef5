-- The Lox workloads in Lua; the argument names one.
local function class(parent)
  local methods = setmetatable({}, parent)
  methods.__index = methods
  return methods
end

local function fib(n)
  if n < 2 then return n end
  return fib(n - 1) + fib(n - 2)
end

local Counter = class()
function Counter:value() return self.on end
function Counter:flip()
  self.on = not self.on
  return self
end

local Slow = class(Counter)
function Slow:flip()
  self.wait = not self.wait
  if self.wait then Counter.flip(self) end
  return self
end

local Vector = class()
local function vector(x, y) return setmetatable({ x = x, y = y }, Vector) end
function Vector:plus(other) return vector(self.x + other.x, self.y + other.y) end

local Tree = class()
local function tree(depth)
  return setmetatable({ left = depth > 0 and tree(depth - 1), right = depth > 0 and tree(depth - 1) }, Tree)
end
function Tree:count()
  if not self.left then return 1 end
  return 1 + self.left:count() + self.right:count()
end

local workloads = {}

function workloads.calls() return fib(40) end

function workloads.methods()
  local a, b = setmetatable({ on = true }, Counter), setmetatable({ on = true, wait = false }, Slow)
  local count = 0
  for _ = 1, 100000000 do
    if a:flip():value() then count = count + 1 end
    a, b = b, a
  end
  return count
end

function workloads.fields()
  local body = { x = 0, y = 0, dx = 1, dy = 2 }
  for _ = 1, 100000000 do
    body.x = body.x + body.dx
    body.y = body.y + body.dy
    if body.x > 1000 or body.x < 0 then body.dx = -body.dx end
    if body.y > 700 or body.y < 0 then body.dy = -body.dy end
  end
  return body.x + body.y
end

function workloads.allocation()
  local sum = vector(0, 0)
  for _ = 1, 40000000 do sum = sum:plus(vector(1, 2)) end
  return sum.x + sum.y
end

function workloads.trees()
  local kept, total = tree(16), 0
  for _ = 1, 4000 do total = total + tree(12):count() end
  return total + kept:count()
end

print(string.format("%d", workloads[arg[1]]()))
