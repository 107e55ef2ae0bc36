// A virtual USB HID module, behind the LD_PRELOAD shim.
const { ENODEV, EPIPE } = require('node:os').constants.errno;
const { Rig } = require('./base-rig');

class HidRig extends Rig {
  usb = this.options.usb ?? { vendorId: 0x1008, productIds: [0x1015] };
  /** Whole, with their ID and size. */
  reports = [];
  calls = {
    ...this.calls,
    listen: (handle) => {
      this.track(Object.assign(handle, { isInput: true }));
      return 0;
    },
    write: async (handle, hex) => {
      await this.stalled;
      if (handle.socket.destroyed) return -ENODEV;
      const report = Buffer.from(hex, 'hex');
      const data = report.subarray(2, 2 + report[1]);
      this.reports.push(report);
      this.check(report.length === 65, `a report of ${report.length} bytes`);
      this.check(report[0] === 0, `report ID ${report[0]}`);
      this.check(report[1] >= 1 && report[1] <= 64, `size byte ${report[1]}`);
      this.check(!report.subarray(2 + data.length).some(Boolean), 'padding that is not zero');
      if (this.emulator?.refusesReport?.(data, this.now())) return -EPIPE;
      return this.deliver(data) ? report.length : -ENODEV;
    },
  };

  get config() {
    return { connection: 'hid', path: '' };
  }

  get settings() {
    return { kind: 'hid', usb: this.usb };
  }

  attach() {
    if (!this.isAttached) this.path = `/dev/hidraw${this.machine.nextNumber('hid')}`;
    super.attach();
  }

  reply(bytes) {
    for (let start = 0; start < bytes.length; start += 63) {
      const report = Buffer.alloc(64);
      report[0] = Math.min(bytes.length - start, 64);
      bytes.copy(report, 1, start);
      for (const { socket, isInput } of this.handles) if (isInput) socket.write(report);
    }
  }
}

module.exports = { HidRig };
