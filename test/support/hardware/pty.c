// Opens a pseudo-terminal, names it on stderr, and joins its far end to stdin and stdout until stdin ends.
// SIGUSR1 stops the terminal's output, as a low CTS does, and SIGUSR2 starts it again.
#define _GNU_SOURCE
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

static int terminal;

static void set_flow(int number) { tcflow(terminal, number == SIGUSR1 ? TCOOFF : TCOON); }

static void pass(int from, int to) {
  char bytes[4096];
  ssize_t count = read(from, bytes, sizeof bytes);
  if (count <= 0 || write(to, bytes, count) != count) exit(0);
}

int main(void) {
  int far_end = posix_openpt(O_RDWR | O_NOCTTY);
  if (far_end < 0 || grantpt(far_end) || unlockpt(far_end)) return 1;
  terminal = open(ptsname(far_end), O_RDWR | O_NOCTTY);
  struct termios line;
  tcgetattr(terminal, &line);
  cfmakeraw(&line);
  tcsetattr(terminal, TCSANOW, &line);
  signal(SIGUSR1, set_flow);
  signal(SIGUSR2, set_flow);
  fprintf(stderr, "%s", ptsname(far_end));

  struct pollfd sources[] = {{STDIN_FILENO, POLLIN}, {far_end, POLLIN}};
  for (;;) {
    if (poll(sources, 2, -1) < 0) continue;
    if (sources[0].revents) pass(STDIN_FILENO, far_end);
    if (sources[1].revents) pass(far_end, STDOUT_FILENO);
  }
}
