// Shows each view that the server sends, and sends back what is pressed. It keeps no state of its own.
const one = id => document.getElementById(id);
const all = selector => document.querySelectorAll(selector);
const colour = name => getComputedStyle(document.body).getPropertyValue(`--${name}`);

// In order, so that a release cannot overtake its press.
let sending = Promise.resolve();
function send(action) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify({ action }) };
  sending = sending.then(() => fetch("actions", request)).catch(showLost);
}

for (const button of all("[data-do]")) button.onclick = () => send(button.dataset.do);
for (const button of all("[data-hold]")) {
  button.onpointerdown = () => send(button.dataset.hold);
  button.onpointerup = button.onpointerleave = () => send("rest");
}
const keys = { ArrowLeft: "left", ArrowRight: "right" };
onkeydown = event => event.key in keys && !event.repeat ? send(keys[event.key]) : undefined;
onkeyup = event => event.key in keys ? send("rest") : undefined;
onblur = () => send("rest");

const views = new EventSource("views");
views.onmessage = event => show(JSON.parse(event.data));
views.onerror = showLost;

function showLost() {
  one("headline").textContent = "The sample has stopped";
  one("hint").textContent = "Start it again, and open the address that it prints.";
}

function show(view) {
  Object.assign(document.body.dataset, { stage: view.stage, cue: view.cue ?? "" });
  for (const part of all("[data-in]")) {
    part.hidden = !part.dataset.in.includes(view.stage)
      || (part.matches(".playback") && !view.isPlayback)
      || (part.matches("[data-hold]") && view.hasOwnCues);
  }
  for (const step of all("[data-for]")) step.ariaCurrent = step.dataset.for === view.stage ? "step" : null;
  const [headline, hint] = wordsFor(view);
  const texts = {
    headline,
    hint,
    source: view.source,
    message: view.message,
    cue: { left: "←", right: "→" }[view.cue] ?? "+",
    electrode: view.electrodeOff ? "Put the electrode back" : "Pull an electrode off",
    quality: view.driving ? qualityOf(view.driving) : "",
    commands: view.driving?.commands ?? 0,
    learnt: view.driving?.learntTrials ?? 0,
    distance: view.driving?.distance?.toFixed(1) ?? "–",
  };
  for (const [id, text] of Object.entries(texts)) {
    if (one(id).textContent !== `${text}`) one(id).textContent = text;
  }
  one("progress").value = view.cuesDone / view.cues;
  one("quality").classList.toggle("good", view.driving?.status === "Answered");
  showDecision(view.driving);
  showTraces(view.traces, view.driving?.faultyChannel);
}

function wordsFor({ stage, cue, cues, cuesDone, hasOwnCues }) {
  const task = cue ? `Imagine squeezing your ${cue} hand` : "Relax";
  return {
    ready: ["Teach it your left and right", `${cues} cues, in about two minutes. Sit still, and imagine the movement without making it.`],
    calibrating: [task, `${cuesDone} of ${cues} cues done`],
    training: ["Training", "Fitting the model, and testing it on trials that it has not seen."],
    driving: hasOwnCues
      ? [cue ? `The recording's cue is ${cue}` : "The recording is at rest", "Each cue also teaches the decoder."]
      : [cue ? task : "Move the cursor", "Hold a button or an arrow key while imagining. That also teaches the decoder."],
    ended: ["The recording has ended", cuesDone ? `Calibration needs ${cues} cues, and it has ${cuesDone}.` : ""],
  }[stage];
}

function qualityOf({ status, faultyChannel }) {
  return {
    WarmingUp: "Warming up",
    Answered: "Good",
    Dropout: "Samples were lost",
    Flat: `${faultyChannel} is flat`,
    Railed: `${faultyChannel} is railed`,
    Unfamiliar: "Unlike the calibration",
    Unscorable: "Cannot be scored",
  }[status];
}

function showDecision(driving) {
  for (const row of all(".bar")) {
    const bar = driving?.bars[row.dataset.class];
    row.style.setProperty("--probability", bar?.probability ?? 0);
    row.style.setProperty("--evidence", bar?.evidence ?? 0);
    row.querySelector("output").textContent = bar ? `${Math.round(100 * bar.probability)}%` : "–";
  }
  const cursor = one("cursor");
  cursor.ariaValueNow = driving?.cursor ?? 0;
  cursor.style.setProperty("--at", driving?.cursor ?? 0);
  cursor.style.setProperty("--moved", colour(driving?.lastCommand ?? "rest"));
}

// Every channel has the same scale, about its own median.
function showTraces(traces, faulty) {
  const canvas = one("traces"), pen = canvas.getContext("2d");
  const { clientWidth: width, clientHeight: height } = canvas;
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "11px system-ui, sans-serif";
  pen.textBaseline = "middle";
  const left = 36, lane = height / traces.length, microvoltsPerLane = 110;
  traces.forEach(({ channel, values }, row) => {
    const middle = (row + 0.5) * lane, median = values.toSorted((a, b) => a - b)[values.length >> 1];
    pen.fillStyle = colour(channel === faulty ? "bad" : "dim");
    pen.strokeStyle = colour(channel === faulty ? "bad" : "good");
    pen.fillText(channel, 0, middle, left - 4);
    pen.beginPath();
    values.forEach((value, t) => {
      const rise = Math.max(-0.5, Math.min(0.5, (value - median) / microvoltsPerLane));
      pen.lineTo(left + (width - left) * t / values.length, middle - rise * lane);
    });
    pen.stroke();
  });
}
