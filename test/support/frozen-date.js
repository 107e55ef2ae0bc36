// Preloaded into a Node-RED whose screens are compared with pictures: the date stands still, while timers run.
require('@sinonjs/fake-timers').install({ now: Date.parse(process.env.VFD_TEST_DATE), toFake: ['Date'] });
