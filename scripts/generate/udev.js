const { VARIANTS } = require('../../src/models');

const id = (number) => number.toString(16).padStart(4, '0');

function rulesOf({ maker, name, links: { hid } }) {
  const rule = (productId) =>
    `SUBSYSTEM=="hidraw", ATTRS{idVendor}=="${id(hid.vendorId)}", ATTRS{idProduct}=="${id(productId)}", ` +
    'MODE="0660", GROUP="plugdev", TAG+="uaccess"';
  return [`# ${maker} ${name}`, ...hid.productIds.map(rule)].join('\n');
}

function udevRules() {
  const head = [
    '# Lets members of the group plugdev, and whoever is logged in at the machine, open the USB modules.',
    '# Copy to /etc/udev/rules.d, then plug the module in again. Made by `npm run generate`.',
  ].join('\n');
  return `${[head, ...VARIANTS.filter(({ links }) => links.hid).map(rulesOf)].join('\n\n')}\n`;
}

module.exports = { udevRules };
