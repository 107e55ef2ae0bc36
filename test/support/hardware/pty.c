// Opens a pseudo-terminal, names it on stderr, and joins its far end to stdin and stdout until stdin ends.
// A '0' on descriptor 3 stops the terminal's output, as a low CTS does, and a '1' starts it again.
#define _GNU_SOURCE
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#define CONTROL 3

static void set_flow(int terminal) {
  char level;
  if (read(CONTROL, &level, 1) != 1) exit(0);
  tcflow(terminal, level == '0' ? TCOOFF : TCOON);
}

static void pass(int from, int to) {
  char bytes[4096];
  ssize_t count = read(from, bytes, sizeof bytes);
  if (count <= 0 || write(to, bytes, count) != count) exit(0);
}

int main(void) {
  int far_end = posix_openpt(O_RDWR | O_NOCTTY);
  if (far_end < 0 || grantpt(far_end) || unlockpt(far_end)) return 1;
  int terminal = open(ptsname(far_end), O_RDWR | O_NOCTTY);
  struct termios line;
  tcgetattr(terminal, &line);
  cfmakeraw(&line);
  tcsetattr(terminal, TCSANOW, &line);
  fprintf(stderr, "%s", ptsname(far_end));

  struct pollfd sources[] = {{STDIN_FILENO, POLLIN}, {far_end, POLLIN}, {CONTROL, POLLIN}};
  for (;;) {
    if (poll(sources, 3, -1) < 0) continue;
    if (sources[0].revents) pass(STDIN_FILENO, far_end);
    if (sources[1].revents) pass(far_end, STDOUT_FILENO);
    if (sources[2].revents) set_flow(terminal);
  }
}
