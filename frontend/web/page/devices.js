// The clipboard, the speaker, the screen and fingers.

const devices = {
  MOST_VOICES: 12,
  // The program's own. Stretches of music would not join if each were resampled by itself.
  SAMPLE_RATE: 44100,
  // How far ahead music is queued, which is the longest frame that it plays through.
  LEAD_SECONDS: 0.6,
  sounds: [],
  voices: 0,
  audio: undefined,
  music: undefined,
  // The sample at which the queued music ends.
  musicEnd: 0,

  listen(canvas) {
    // A browser allows sound only after a click or a key.
    for (const kind of ["pointerup", "keydown"]) {
      addEventListener(kind, () => (this.audio ??= new AudioContext({ sampleRate: this.SAMPLE_RATE })).resume(), true);
    }
    addEventListener("fullscreenchange", () => document.fullscreenElement || program.leftFullScreen());
    // These would open the browser's own help, menu, search or full screen.
    const isOurs = (key) => /^(F[1-4]|F1[01]|[/'])$/.test(key);
    canvas.addEventListener("keydown", (event) => isOurs(event.key) && event.preventDefault());
    this.listenToFingers(canvas);
  },

  // The program makes its own gestures, so eframe is told nothing of fingers.
  listenToFingers(canvas) {
    const intercept = (kind, hear) => {
      const listener = (event) => {
        if (event.target !== canvas || (event.pointerType ?? "touch") !== "touch") return;
        event.stopPropagation();
        hear(event);
      };
      addEventListener(kind, listener, { capture: true, passive: false });
    };
    for (const kind of ["pointerdown", "pointermove", "pointerup", "pointercancel"]) {
      intercept(kind, (event) => program.touched(kind, event.pointerId, event.clientX, event.clientY, event.timeStamp));
    }
    for (const kind of ["touchstart", "touchmove"]) intercept(kind, (event) => event.preventDefault());
    intercept("touchend", (event) => {
      event.preventDefault();
      // Some phones show their keyboard only if a field takes the focus during a touch.
      const field = document.activeElement.matches("input") ? document.activeElement : canvas;
      field.blur();
      field.focus();
    });
  },

  async copy(text) {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      const field = Object.assign(document.createElement("textarea"), { value: text, readOnly: true, rows: 4 });
      const copy = () => {
        field.select();
        document.execCommand("copy");
      };
      notices.show("Not copied yet", "This browser needs one more press.", [["Copy", copy], ["Close"]], field);
    }
  },

  async askToPaste() {
    try {
      program.pasted(await navigator.clipboard.readText());
    } catch {
      const field = Object.assign(document.createElement("textarea"), { rows: 4 });
      const actions = [["Open", () => program.pasted(field.value)], ["Close"]];
      notices.show("Paste it here", "This browser does not let a page read the clipboard.", actions, field);
    }
  },

  buffered(samples) {
    const buffer = new AudioBuffer({ length: samples.length, sampleRate: this.SAMPLE_RATE });
    buffer.copyToChannel(samples.slice(), 0);
    return buffer;
  },

  addSound(samples) {
    return this.sounds.push(this.buffered(samples)) - 1;
  },

  wantsMusic() {
    if (this.audio?.state !== "running") return false;
    return this.musicEnd / this.SAMPLE_RATE < this.audio.currentTime + this.LEAD_SECONDS;
  },

  queueMusic(samples) {
    const FADE_SECONDS = 0.015;
    const now = this.audio.currentTime;
    const start = Math.max(this.musicEnd, Math.ceil((now + FADE_SECONDS) * this.SAMPLE_RATE));
    this.musicEnd = start + samples.length;

    this.music ??= new GainNode(this.audio, { gain: 0 });
    const stretch = new AudioBufferSourceNode(this.audio, { buffer: this.buffered(samples) });
    stretch.connect(this.music).connect(this.audio.destination);
    stretch.start(start / this.SAMPLE_RATE);

    // A hidden tab gets no frames, so the music fades where the queue ends unless more has come by then.
    this.music.gain.cancelScheduledValues(now);
    this.music.gain.setTargetAtTime(1, now + FADE_SECONDS, FADE_SECONDS);
    this.music.gain.setTargetAtTime(0, this.musicEnd / this.SAMPLE_RATE - 5 * FADE_SECONDS, FADE_SECONDS);
  },

  play(sound, gain) {
    if (this.audio?.state !== "running" || this.voices === this.MOST_VOICES) return;
    const voice = new AudioBufferSourceNode(this.audio, { buffer: this.sounds[sound] });
    voice.connect(new GainNode(this.audio, { gain })).connect(this.audio.destination);
    voice.onended = () => this.voices--;
    this.voices++;
    voice.start();
  },

  async fillScreen(isWanted) {
    try {
      await (isWanted ? document.documentElement.requestFullscreen() : document.exitFullscreen());
    } catch {
      program.leftFullScreen();
    }
  },
};
