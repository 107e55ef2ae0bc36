# Node-RED with node-red-contrib-vfd and all of its links, also on a Raspberry Pi.
# Put the package's tarball beside this file, and run: docker build -t node-red-vfd .
FROM nodered/node-red:latest

# The image is Alpine, for which node-hid has no ARM binary. These packages let it be compiled.
USER root
RUN apk add --no-cache build-base linux-headers python3 pkgconf libusb-dev eudev-dev
USER node-red

# This installs beside Node-RED, because a volume hides what an image has in /data.
COPY --chown=node-red node-red-contrib-vfd-*.tgz vfd.tgz
RUN npm install --no-audit --no-fund --omit=dev --ignore-scripts ./vfd.tgz

# npm would drop an optional module whose build fails, without a word. Built this way, it stops the image's build.
RUN for name in node-hid i2c-bus spi-device; do npm explore "$name" -- node-gyp rebuild || exit 1; done
