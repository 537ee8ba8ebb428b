// Shows each view that the tool sends, and sends back what is pressed.
import { all, draw, offer, one, repeat, send, write } from "./parts.js";

const arrows = { left: "←", right: "→", up: "↑", down: "↓" };
const screens = {
  stream: showStreams,
  signal: showSignal,
  record: showPlan,
  run: showRun,
  training: view => write(one("activity"), view.activity),
  verdict: showVerdict,
  control: showControl,
};
let view = null, shownCue = null, isHolding = false;

for (const button of all("[data-do]")) button.onclick = () => send({ do: button.dataset.do });
for (const button of all("[data-go]")) button.onclick = () => send({ do: "go", name: button.dataset.go });
for (const input of all("[data-set]")) input.onchange = () => send({ do: input.dataset.set, name: input.value });
onkeydown = event => {
  const bar = view?.control?.bars.find(bar => `arrow${bar.direction}` === event.key.toLowerCase());
  if (!bar || !view.source.isSimulated) return;
  event.preventDefault();
  if (!event.repeat) hold(bar.name);
};
onkeyup = onblur = release;

const views = new EventSource("views");
views.onmessage = event => show(view = JSON.parse(event.data));
views.onerror = () => { one("lost").hidden = false; };

function hold(name) {
  isHolding = true;
  send({ do: "imagine", name });
}

function release() {
  if (isHolding) send({ do: "imagine" });
  isHolding = false;
}

function show({ screen, steps, source, problem, findings }) {
  const step = { run: "record", training: "verdict" }[screen] ?? screen;
  document.body.dataset.showing = screen;
  for (const part of all("[data-screen]")) part.hidden = part.dataset.screen !== screen;
  for (const button of all("[data-go]")) button.disabled = !steps.includes(button.dataset.go);
  for (const button of all("nav button")) button.ariaCurrent = button.dataset.go === step ? "step" : null;
  for (const button of all(".electrode")) {
    button.hidden = !source?.isSimulated;
    write(button, source?.isElectrodeOff ? "Put the electrode back" : "Pull an electrode off");
  }
  write(one("source"), source?.title);
  one("lost").hidden = true;
  // The run and control screens say themselves why there is no signal.
  const alert = problem ?? (["signal", "record"].includes(screen) ? source.silence : null);
  one("problem").hidden = !alert;
  write(one("problem"), alert);
  showFindings(one("findings"), ["signal", "control"].includes(screen) ? findings : []);
  screens[screen](view);
}

function showFindings(list, findings) {
  repeat(list, findings, (row, finding, part) => {
    row.className = finding.severity;
    write(part("code"), finding.code);
    write(part(".message"), finding.message);
    write(part(".remedy"), finding.severity === "warning" ? finding.remedy : "");
  });
}

function showStreams({ streams }) {
  repeat(one("streams"), streams.choices, (row, choice, part) => {
    write(part(".name"), choice.name);
    write(part(".detail"), choice.detail);
    part(".open").classList.toggle("primary", choice.isAdvised);
    part(".open").ariaLabel = `Use ${choice.name}`;
    part(".open").onclick = () => send({ do: "open", name: choice.id });
  });
  write(one("search"), streams.state);
}

function showElectrode(row, electrode, part) {
  row.className = !electrode.isUsed ? "unused" : electrode.fault ? "bad" : "good";
  write(part(".name"), electrode.name);
  draw(part("canvas"), electrode.trace);
}

function showSignal({ signal }) {
  repeat(one("electrodes"), signal.electrodes, (row, electrode, part) => {
    showElectrode(row, electrode, part);
    write(part(".state"), electrode.fault ?? electrode.size);
    offer(part("input"), "checked", electrode.isUsed);
    part("input").onchange = event => send({ do: "channel", name: electrode.name, isOn: event.target.checked });
  });
  write(one("scale"), signal.scale);
}

function showPlan({ plan }) {
  write(one("plan-title"), plan.title);
  offer(one("person"), "value", plan.person);
  offer(one("commands"), "value", plan.commands);
  one("commands").disabled = plan.hasOwnCues;
  one("saved").hidden = !plan.saved;
  write(one("saved-title"), plan.saved?.title);
  write(one("saved-text"), plan.saved?.text);
  repeat(one("runs"), plan.runs, (row, run, part) => {
    write(part(".name"), run.name);
    write(part(".detail"), run.detail);
    part("input").disabled = !run.fits;
    offer(part("input"), "checked", run.isUsed);
    part("input").onchange = event => send({ do: "run", name: run.name, isOn: event.target.checked });
  });
  write(one("advice"), plan.advice);
  write(one("record"), plan.nextRun);
  write(one("folder"), `Saved in ${plan.folder}`);
  one("record").classList.toggle("primary", !plan.isEnough);
  one("train").classList.toggle("primary", plan.isEnough);
  one("train").disabled = !plan.runs.some(run => run.isUsed);
}

function showRun({ run, source }) {
  one("cue").dataset.direction = run.cue?.direction ?? "";
  write(one("cue"), arrows[run.cue?.direction] ?? "+");
  write(one("task"), run.cue?.task ?? "Relax");
  one("progress").value = run.done / run.total;
  one("hurry").hidden = !source.canHurry;
  const trouble = source.silence ?? run.fault;
  write(one("run-state"), trouble ?? `${run.done} of ${run.total} cues`);
  one("run-state").classList.toggle("bad", Boolean(trouble));
  if (run.cue && run.cue.id !== shownCue) confirmCue(shownCue = run.cue.id);
}

// A change is on the screen by the frame after the one that draws it. A hidden tab draws nothing, and so confirms no cue.
function confirmCue(id) {
  requestAnimationFrame(() => requestAnimationFrame(painted => {
    send({ do: "shown", name: id }, () => ({ secondsAgo: Math.max(0, performance.now() - painted) / 1000 }));
  }));
}

function showVerdict({ verdict }) {
  write(one("verdict-title"), verdict.title);
  one("verdict-title").className = verdict.beatsChance ? "good" : "bad";
  write(one("verdict-text"), verdict.text);
  repeat(one("figures"), verdict.figures, (row, figure, part) => {
    write(part("dd"), figure.value);
    write(part("dt"), figure.name);
  });
  showFindings(one("verdict-findings"), verdict.findings);
  write(one("to-control"), verdict.beatsChance ? "Control the cursor" : "Try the cursor anyway");
  one("to-control").classList.toggle("primary", verdict.beatsChance);
  one("to-record").classList.toggle("primary", !verdict.beatsChance);
  write(one("model"), `The model is ${verdict.model}`);
}

function showControl({ control, signal, source }) {
  write(one("silence"), control.title);
  one("silence").className = control.isSilent ? "bad" : "";
  write(one("reason"), control.reason);
  write(one("caution"), control.caution);
  write(one("last-command"), control.lastCommand);
  one("rewind").hidden = !source.hasEnded;
  const cursor = one("cursor");
  Object.assign(cursor.dataset, { x: control.x, y: control.y, direction: control.direction ?? "" });
  cursor.ariaLabel = `The cursor, ${control.x} across and ${control.y} down from the centre`;
  cursor.style.setProperty("--x", control.x);
  cursor.style.setProperty("--y", control.y);
  one("field").classList.toggle("tall", control.bars.some(bar => ["up", "down"].includes(bar.direction)));
  one("bars").style.setProperty("--threshold", control.threshold);
  repeat(one("bars"), control.bars, (row, bar, part) => {
    row.dataset.direction = bar.direction;
    row.style.setProperty("--evidence", bar.evidence ?? 0);
    write(part(".name"), `${arrows[bar.direction]} ${bar.name}`);
    write(part("output"), bar.evidence?.toFixed(2) ?? "–");
  });
  repeat(one("holds"), source.isSimulated ? control.bars : [], (button, bar) => {
    button.dataset.direction = bar.direction;
    button.classList.toggle("held", bar.name === control.imagined);
    write(button, `Imagine ${bar.name}`);
    button.onpointerdown = () => hold(bar.name);
    button.onpointerup = button.onpointerleave = release;
  });
  repeat(one("small-electrodes"), signal.electrodes, showElectrode);
}
