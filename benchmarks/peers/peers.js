// The workloads in JavaScript; the argument names one.
const fs = require("fs");

const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2));

function sieve(limit) {
  const composite = new Uint8Array(limit);
  let count = 0;
  for (let i = 2; i < limit; i++) {
    if (composite[i]) continue;
    count++;
    for (let j = i * 2; j < limit; j += i) composite[j] = 1;
  }
  return count;
}

function product(n, seed) {
  const a = Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => (i * n + j + seed) % 10));
  let total = 0;
  for (const row of a) {
    for (let j = 0; j < n; j++) {
      for (let k = 0; k < n; k++) total += row[k] * a[k][j];
    }
  }
  return total;
}

class Particle {
  constructor(x, speed) {
    this.x = x;
    this.speed = speed;
    this.bounces = 0;
  }

  step() {
    this.x += this.speed;
    if (this.x < 0 || this.x > 1000) {
      this.speed = -this.speed;
      this.bounces++;
    }
  }
}

const adder = (n) => (x) => x + n;

function counter() {
  let calls = 0;
  return (x) => x + (++calls & 3);
}

const cons = (head, tail) => (first) => (first ? head : tail);
const map = (f, list) => (list ? cons(f(list(true)), map(f, list(false))) : null);

function fold(f, total, list) {
  for (; list; list = list(false)) total = f(total, list(true));
  return total;
}

function escape(cx, cy) {
  let n = 0;
  for (let x = 0, y = 0; n < 200 && x * x + y * y <= 4; n++) {
    const nextX = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = nextX;
  }
  return n;
}

const upTo = (n) => Array.from({ length: n }, (_, i) => i + 1);

const workloads = {
  fib: () => fib(43),
  smallFib: () => fib(41),
  arrays() {
    let total = 0;
    for (let round = 0; round < 14; round++) total += sieve(2000000) + product(400, round);
    return total;
  },
  structs() {
    const particles = Array.from({ length: 1000 }, (_, i) => new Particle(i, (i % 7) + 1));
    for (let round = 0; round < 900000; round++) {
      for (const p of particles) p.step();
    }
    return particles.reduce((total, p) => total + p.bounces + p.x, 0);
  },
  closures() {
    let total = 0;
    for (let round = 0; round < 600000; round++) {
      const steps = [adder(round & 7), counter()];
      for (let i = 0; i < 1000; i++) total = steps[i & 1](total) & 1048575;
    }
    return total;
  },
  print() {
    let chunk = "";
    for (let i = 0; i < 20000000; i++) {
      chunk += `line ${i}\n`;
      if (chunk.length > 32768) {
        fs.writeSync(1, chunk);
        chunk = "";
      }
    }
    fs.writeSync(1, chunk);
  },
  collatz() {
    let count = 0;
    for (let start = 4000000; start > 0; start--) {
      for (let n = start; n !== 1; count++) {
        const half = Math.floor(n / 2);
        n = half * 2 === n ? half : 3 * n + 1;
      }
    }
    return count;
  },
  mutual() {
    let value = 0;
    for (let n = 600000000, ping = true; n !== 0; n--, ping = !ping) {
      value = ping ? Math.trunc(value / 3) + n : Math.trunc(value / 2) + 1;
    }
    return value;
  },
  lists() {
    let total = 0;
    for (let round = 80000; round > 0; round--) {
      let list = null;
      for (let n = 1000; n > 0; n--) list = cons(n, list);
      total += fold((a, b) => a + b, 0, map((x) => x * round, list));
    }
    return total;
  },
  read: () => fs.readFileSync(0, "utf8").split("\n").reduce((total, line) => total + Number(line), 0),
  mandelbrot() {
    let total = 0;
    for (let line = 0; line < 2000; line++) {
      for (let column = 0; column < 3000; column++) total += escape(column / 1000 - 2, line / 1000 - 1);
    }
    return total;
  },
  pipeline() {
    const numbers = upTo(10000);
    return upTo(5000).reduce(
      (total, round) => total + numbers.map((x) => x * round).filter((x) => x % 3 > 0).reduce((a, b) => a + b, 0),
      0,
    );
  },
  objects() {
    let account = {
      owner: "Ann",
      balance: 0,
      interest: (self) => Math.floor(self.balance / 1000000000),
      deposit: (self, amount) => ({ ...self, balance: self.balance + amount }),
    };
    for (let n = 60000000; n > 0; n--) account = account.deposit(account, 7 - account.interest(account));
    return account.balance;
  },
  strings() {
    const seeds = [1];
    while (seeds.length < 1000000) seeds.push((seeds.at(-1) * 16807) % 2147483647);
    const words = seeds.map((x) => "key" + x).sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));
    const text = words.reduce((text, word) => text + word + " ", "");
    return text.length + text.charCodeAt(1000000);
  },
};

const answer = workloads[process.argv[2]]();
if (answer !== undefined) console.log(String(answer));
