// The Lox workloads in JavaScript; the argument names one.
const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2));

class Counter {
  on = true;
  value() {
    return this.on;
  }
  flip() {
    this.on = !this.on;
    return this;
  }
}

class Slow extends Counter {
  wait = false;
  flip() {
    this.wait = !this.wait;
    if (this.wait) super.flip();
    return this;
  }
}

class Vector {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }
  plus(other) {
    return new Vector(this.x + other.x, this.y + other.y);
  }
}

class Tree {
  constructor(depth) {
    this.left = depth > 0 ? new Tree(depth - 1) : null;
    this.right = depth > 0 ? new Tree(depth - 1) : null;
  }
  count() {
    return this.left === null ? 1 : 1 + this.left.count() + this.right.count();
  }
}

const workloads = {
  calls: () => fib(40),
  methods(a = new Counter(), b = new Slow()) {
    let count = 0;
    for (let i = 0; i < 100000000; i++) {
      if (a.flip().value()) count++;
      const other = a;
      a = b;
      b = other;
    }
    return count;
  },
  fields(body = { x: 0, y: 0, dx: 1, dy: 2 }) {
    for (let i = 0; i < 100000000; i++) {
      body.x += body.dx;
      body.y += body.dy;
      if (body.x > 1000 || body.x < 0) body.dx = -body.dx;
      if (body.y > 700 || body.y < 0) body.dy = -body.dy;
    }
    return body.x + body.y;
  },
  allocation() {
    let sum = new Vector(0, 0);
    for (let i = 0; i < 40000000; i++) sum = sum.plus(new Vector(1, 2));
    return sum.x + sum.y;
  },
  trees() {
    const kept = new Tree(16);
    let total = 0;
    for (let i = 0; i < 4000; i++) total += new Tree(12).count();
    return total + kept.count();
  },
};

console.log(String(workloads[process.argv[2]]()));
