// Traces balls with shadows and reflections, and adds up the picture's brightness.
const scale = (k, v) => [k * v[0], k * v[1], k * v[2]];
const add = (a, b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
const subtract = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const unit = (v) => scale(1 / Math.sqrt(dot(v, v)), v);
const ball = (x, y, z, radius, shine) => ({ centre: [x, y, z], radius, shine });

const scene = [
  ball(-0.8, 0, 4, 1, 0.5),
  ball(1.1, -0.4, 3.2, 0.6, 0.25),
  ball(0.4, -0.7, 2.2, 0.3, 0),
  ball(2, 1, 7, 2, 0.75),
  ball(0, -1001, 4, 1000, 0.125),
];
const light = unit([-1, 1, -1]);
const miss = { distance: Infinity, ball: null };

function distance({ centre, radius }, origin, direction) {
  const offset = subtract(centre, origin);
  const along = dot(offset, direction);
  const square = along * along + radius * radius - dot(offset, offset);
  const near = square < 0 ? 0 : along - Math.sqrt(square);
  return near > 0.001 ? near : Infinity;
}

const nearest = (origin, direction) =>
  scene.reduce((best, ball) => {
    const found = distance(ball, origin, direction);
    return found < best.distance ? { distance: found, ball } : best;
  }, miss);

function lit(point, normal) {
  const facing = dot(light, normal);
  return facing < 0 || nearest(point, light).ball ? 0.1 : 0.1 + 0.9 * facing;
}

function brightness(origin, direction, bounces) {
  const hit = nearest(origin, direction);
  if (!hit.ball) return 0;
  const point = add(origin, scale(hit.distance, direction));
  const normal = unit(subtract(point, hit.ball.centre));
  const shine = bounces ? hit.ball.shine : 0;
  const own = (1 - shine) * lit(point, normal);
  if (!shine) return own;
  const mirrored = subtract(direction, scale(2 * dot(direction, normal), normal));
  return own + shine * brightness(point, mirrored, bounces - 1);
}

const side = 1200;
let total = 0;
for (let row = 0; row < side; row++) {
  for (let column = 0; column < side; column++) {
    const direction = unit([column / side - 0.5, 0.5 - row / side, 1]);
    total += Math.floor(255 * brightness([0, 0, 0], direction, 3));
  }
}
console.log(String(total));
