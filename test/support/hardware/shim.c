// Loaded with LD_PRELOAD, this stands in for the kernel's devices under the real native modules.
// Each call becomes a line of text to the socket in $VFD_RIG (see machine.js), which answers with a line:
// a result, or minus an errno. Device files and their lists are looked up under $VFD_RIG, so no real one is reached.
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/spi/spidev.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <termios.h>
#include <unistd.h>
#include <wchar.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))
#define LINE 32768
#define FILES 4096
#define I2C_BYTE_US 90

static int starts(const char *text, const char *prefix) { return !strncmp(text, prefix, strlen(prefix)); }
static int is_bus(const char *path) { return starts(path, "/dev/i2c-") || starts(path, "/dev/spidev"); }
static int is_port(const char *path) { return starts(path, "/dev/ttyUSB") || starts(path, "/dev/serial"); }

static const char *redirect(const char *path, char *buffer) {
  if (!is_bus(path) && !is_port(path) && strcmp(path, "/dev") && !starts(path, "/dev/hidraw") &&
      !starts(path, "/sys/class/"))
    return path;
  snprintf(buffer, PATH_MAX, "%s%s", getenv("VFD_RIG"), path);
  return buffer;
}

// ---- Talking to the rig

static int connect_rig(void) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  snprintf(address.sun_path, sizeof address.sun_path, "%s/socket", getenv("VFD_RIG"));
  int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  connect(fd, (struct sockaddr *)&address, sizeof address);
  return fd;
}

static int exchange(int fd, char *line) {
  strcat(line, "\n");
  if (send(fd, line, strlen(line), MSG_NOSIGNAL) < 0) return errno = ENODEV, -1;
  ssize_t length = 0;
  do {
    ssize_t count = recv(fd, line + length, LINE - 1 - length, 0);
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return errno = ENODEV, -1;
    length += count;
  } while (!length || line[length - 1] != '\n');
  line[length - 1] = 0;
  int result = atoi(line);
  return result < 0 ? (errno = -result, -1) : result;
}

static int ask(int fd, const char *format, ...) {
  char line[LINE];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(line, LINE - 1, format, arguments);
  va_end(arguments);
  return exchange(fd, line);
}

static int hang_up(int fd, int result) {
  int reason = errno;
  close(fd);
  errno = reason;
  return result;
}

static char *put_hex(char *at, const unsigned char *bytes, size_t length) {
  for (size_t i = 0; i < length; i++) at += sprintf(at, "%02x", bytes[i]);
  return at;
}

static int ask_write(int fd, const void *bytes, size_t length) {
  char line[LINE] = "write ";
  put_hex(line + strlen(line), bytes, length < 8192 ? length : 8192);
  return exchange(fd, line);
}

static int open_device(const char *path) {
  int fd = connect_rig();
  return ask(fd, "open %s", path) < 0 ? hang_up(fd, -1) : fd;
}

// ---- Files. Node closes without the C library, so an entry is checked against what the descriptor is now.

static struct { dev_t device; ino_t inode; char path[96]; } files[FILES];

static int remember(int fd, const char *path) {
  struct stat status;
  if (fd < 0 || fd >= FILES || fstat(fd, &status)) return fd;
  files[fd].device = status.st_dev;
  files[fd].inode = status.st_ino;
  snprintf(files[fd].path, sizeof files[fd].path, "%s", path);
  return fd;
}

static const char *path_of(int fd) {
  struct stat status;
  if (fd < 0 || fd >= FILES || !files[fd].inode || fstat(fd, &status)) return "";
  return status.st_ino == files[fd].inode && status.st_dev == files[fd].device ? files[fd].path : "";
}

int open64(const char *path, int flags, ...) {
  va_list arguments;
  va_start(arguments, flags);
  int mode = va_arg(arguments, int);
  va_end(arguments);
  if (!is_bus(path) && !is_port(path)) return REAL(open64)(path, flags, mode);
  int fd = open_device(path);
  if (fd < 0 || is_bus(path)) return remember(fd, path);
  close(fd);
  return remember(REAL(open64)(redirect(path, (char[PATH_MAX]){0}), flags, mode), path);
}
int open(const char *path, int flags, ...) __attribute__((alias("open64")));

int access(const char *path, int mode) { return REAL(access)(redirect(path, (char[PATH_MAX]){0}), mode); }

char *realpath(const char *path, char *resolved) {
  char *(*real)(const char *, char *) = REAL(realpath);
  char *result = real(redirect(path, (char[PATH_MAX]){0}), resolved);
  const char *root = getenv("VFD_RIG");
  if (result && starts(result, root)) memmove(result, result + strlen(root), strlen(result) - strlen(root) + 1);
  return result;
}

int scandir64(const char *path, struct dirent64 ***list, int (*keep)(const struct dirent64 *),
              int (*compare)(const struct dirent64 **, const struct dirent64 **)) {
  return REAL(scandir64)(redirect(path, (char[PATH_MAX]){0}), list, keep, compare);
}

// ---- I2C, SPI and the lines that a pseudo-terminal lacks

ssize_t pwrite64(int fd, const void *bytes, size_t length, off64_t offset) {
  if (!is_bus(path_of(fd))) return REAL(pwrite64)(fd, bytes, length, offset);
  int result = ask_write(fd, bytes, length);
  if (result > 0) usleep(result * I2C_BYTE_US);
  return result;
}

static int spi_message(int fd, struct spi_ioc_transfer *transfers, size_t count) {
  char line[LINE] = "message", *at = line + strlen(line);
  int total = 0;
  for (struct spi_ioc_transfer *t = transfers; t < transfers + count; t++) {
    if ((total += t->len) > 4096) return errno = EMSGSIZE, -1;
    at += sprintf(at, " %u,%u,%u,", t->speed_hz, t->delay_usecs, t->cs_change);
    at = put_hex(at, (unsigned char *)(size_t)t->tx_buf, t->len);
  }
  int microseconds = exchange(fd, line);
  if (microseconds < 0) return -1;
  usleep(microseconds);
  return total;
}

int ioctl(int fd, unsigned long request, ...) {
  va_list arguments;
  va_start(arguments, request);
  void *argument = va_arg(arguments, void *);
  va_end(arguments);
  const char *path = path_of(fd);
  if (is_port(path) && request == TIOCMGET) {
    int rig = connect_rig();
    *(int *)argument = ask(rig, "cts %s", path) > 0 ? TIOCM_CTS : 0;
    return hang_up(rig, 0);
  }
  if (!is_bus(path)) return REAL(ioctl)(fd, request, argument);
  switch (request) {
    case I2C_SLAVE: return ask(fd, "set address %d", (int)(size_t)argument);
    case SPI_IOC_RD_MODE: return *(unsigned char *)argument = 0;
    case SPI_IOC_WR_MODE: return ask(fd, "set mode %u", *(unsigned char *)argument);
    case SPI_IOC_WR_BITS_PER_WORD: return ask(fd, "set bits %u", *(unsigned char *)argument);
    case SPI_IOC_WR_MAX_SPEED_HZ: return ask(fd, "set speedHz %u", *(unsigned *)argument);
  }
  if (_IOC_TYPE(request) != SPI_IOC_MAGIC || _IOC_NR(request) != 0) return errno = ENOTTY, -1;
  return spi_message(fd, argument, _IOC_SIZE(request) / sizeof(struct spi_ioc_transfer));
}

// A pseudo-terminal forgets parity, so it is reported when it is asked for.
int tcsetattr(int fd, int when, const struct termios *line) {
  if (is_port(path_of(fd)) && line->c_cflag & PARENB) {
    int rig = connect_rig();
    hang_up(rig, ask(rig, "parity %s %s", path_of(fd), line->c_cflag & PARODD ? "odd" : "even"));
  }
  return REAL(tcsetattr)(fd, when, line);
}

// ---- hidapi

struct hid_device_info {
  char *path;
  unsigned short vendor_id, product_id;
  wchar_t *serial_number;
  unsigned short release_number;
  wchar_t *manufacturer_string, *product_string;
  unsigned short usage_page, usage;
  int interface_number;
  struct hid_device_info *next;
  int bus_type;
};
typedef struct { int output, input; } hid_device;

static __thread wchar_t hid_reason[128];

static int hid_result(int result) {
  if (result < 0) swprintf(hid_reason, 128, L"%s", strerror(errno));
  return result;
}

const wchar_t *hid_error(hid_device *device) { return hid_reason; }
const wchar_t *hid_read_error(hid_device *device) { return hid_reason; }
int hid_init(void) { return 0; }
int hid_exit(void) { return 0; }

struct hid_device_info *hid_enumerate(unsigned short vendor, unsigned short product) {
  char line[LINE] = "enumerate";
  int rig = connect_rig();
  int count = hang_up(rig, exchange(rig, line));
  struct hid_device_info *first = NULL, **last = &first;
  for (char *at = strchr(line, ' '); count-- > 0; at = strchr(at + 1, ' ')) {
    struct hid_device_info *info = *last = calloc(1, sizeof *info);
    sscanf(at, " %hu,%hu,%ms", &info->vendor_id, &info->product_id, &info->path);
    info->product_string = L"Virtual VFD";
    last = &info->next;
  }
  return first;
}

void hid_free_enumeration(struct hid_device_info *info) {
  if (!info) return;
  hid_free_enumeration(info->next);
  free(info->path);
  free(info);
}

hid_device *hid_open_path(const char *path) {
  int output = hid_result(open_device(path));
  if (output < 0) return NULL;
  hid_device *device = malloc(sizeof *device);
  *device = (hid_device){output, connect_rig()};
  ask(device->input, "listen %s", path);
  return device;
}

int hid_write(hid_device *device, const unsigned char *report, size_t length) {
  return hid_result(ask_write(device->output, report, length));
}

int hid_read_timeout(hid_device *device, unsigned char *report, size_t length, int milliseconds) {
  if (poll(&(struct pollfd){device->input, POLLIN}, 1, milliseconds) <= 0) return 0;
  return recv(device->input, report, 64, MSG_WAITALL) == 64 ? 64 : (errno = EIO, hid_result(-1));
}

void hid_close(hid_device *device) {
  close(device->output);
  close(device->input);
  free(device);
}
