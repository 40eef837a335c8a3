// The frames that the kernel has sent ahead, and two ways to show them without waiting for it.
// `page` is shared with watcher.js: the frames, what the controls are doing, and a way to ask.
const LOOK_AHEAD = 16; // frames, in play

const key = (numbers) => numbers.map((number) => Number(number).toPrecision(12)).join();

// For as long as an image holds the address, the figure's own can take it without loading it.
function loaded(url, html) {
  const holder = new Image();
  holder.src = new TextDecoder().decode(url);
  return { url, html, holder };
}

// Returns a function that undoes it.
async function useKeptFrames(model, page) {
  const find = (id) => model.widget_manager.get_model(id);
  const [image, readout, ...inputs] = await Promise.all(model.get("parts").map(find));
  const setting = () => inputs.map((input) => input.get("index") ?? input.get("value"));
  const undo = [];
  const listen = (part, event, listener) => {
    part.on(event, listener);
    undo.push(() => part.off(event, listener));
  };

  // A kept frame stays on show for as long as a control is on the move. At rest the kernel decides.
  const show = () => {
    const frame = page.frames.get(key(setting())) ?? page.played;
    if (!frame || !page.moving) return;
    image.set_state({ value: frame.url });
    image.get("layout").set_state({ display: null }); // a refusal may have hidden it
    readout.set_state({ value: frame.html });
  };
  const moved = () => (page.stir(), (page.moving = true), show());
  const overtaken = () => queueMicrotask(show); // by the kernel's answer to an earlier setting
  for (const input of inputs) listen(input, "change:value change:index", moved);
  for (const part of [image, readout]) listen(part, "change:value", overtaken);

  for (const { place, id, interval } of model.get("players")) {
    const frameAt = (value) => page.frames.get(key(setting().with(place, value)));
    undo.push(play(await find(id), inputs[place], { place, interval, frameAt, listen }, page));
  }
  return () => undo.forEach((step) => step());
}

// Takes over the clock of the play buttons, which would ask the kernel once for every frame.
function play(buttons, slider, { place, interval, frameAt, listen }, page) {
  const [low, step, count] = [slider.get("min"), slider.get("step"), buttons.get("max") + 1];
  const valueAt = (index) => Number((low + (index % count) * step).toPrecision(12));
  const tellKernel = (value) => ((page.played = null), page.send({ place, value }));
  let clock, wanted, ticking;

  const tick = () => {
    const next = Math.round((slider.get("value") - low) / step) + 1;
    const coming = Array.from({ length: LOOK_AHEAD }, (_, i) => valueAt(next + i));
    const frame = frameAt(coming[0]);
    if (frame) {
      page.played = frame;
      slider.set_state({ value: coming[0] });
    }
    ticking = true;
    buttons.set_state({ value: (next - !frame) % count });
    ticking = false;
    const missing = coming.filter((value) => !frameAt(value));
    if (page.asked || !missing.length) return;
    const withheld = !frame && wanted === coming[0]; // it is a refusal, or a cell is running
    wanted = withheld ? undefined : missing[0];
    withheld ? tellKernel(coming[0]) : page.send({ place, values: missing });
  };
  listen(buttons, "change:playing", () => {
    clearInterval(clock);
    page.playing = buttons.get("playing");
    if (page.playing) clock = setInterval(tick, interval);
    else tellKernel(slider.get("value")), page.stir();
  });
  listen(buttons, "change:value", () => {
    if (!ticking) tellKernel(low); // Stop was pressed
  });
  buttons.set_state({ interval: 1e9 });
  return () => clearInterval(clock);
}
