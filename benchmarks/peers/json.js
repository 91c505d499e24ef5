// Writes a JSON document, parses it many times by hand, and adds up what it holds.
function parse(text) {
  let at = 0;
  const skip = () => {
    while (text[at] === " ") at++;
  };
  const string = () => {
    const start = ++at;
    while (text[at] !== '"') at++;
    return text.slice(start, at++);
  };
  const number = () => {
    if (text[at] === "-") return at++, -number();
    let total = 0;
    while (text[at] >= "0" && text[at] <= "9") total = total * 10 + text.charCodeAt(at++) - 48;
    return total;
  };
  const sequence = (closer, found, add) => {
    for (at++, skip(); text[at] !== closer; skip()) {
      add(found);
      skip();
      if (text[at] === ",") at++;
    }
    at++;
    return found;
  };
  const member = (found) => {
    const key = string();
    skip(), at++, skip();
    found[key] = value();
  };
  const item = (found) => found.push(value());
  const value = () => {
    switch (text[at]) {
      case "{":
        return sequence("}", {}, member);
      case "[":
        return sequence("]", [], item);
      case '"':
        return string();
      case "t":
        return (at += 4), true;
      case "f":
        return (at += 5), false;
      default:
        return number();
    }
  };
  return value();
}

const record = (id) =>
  `{"id": ${id}, "name": "user${(id * 7919) % 1000}", "active": ${id % 3 !== 0}, ` +
  `"scores": [${id % 97}, -${id % 13}, ${id * 3}], "place": {"x": ${id % 640}, "y": ${id % 480}}}`;
const worth = (user) =>
  (user.active ? user.scores.reduce((sum, score) => sum + score, 0) : user.name.length) +
  (user.place.x - user.place.y);

const text = `[${Array.from({ length: 2000 }, (_, i) => record(i + 1)).join(", ")}]`;
let total = 0;
for (let round = 0; round < 500; round++) {
  total = parse(text).reduce((sum, user) => sum + worth(user), total);
}
console.log(String(total));
