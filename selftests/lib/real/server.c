// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "lcdtest.h"
#include "server.h"

static int open_raw(const char *path, unsigned int baud)
{
	const int fd = open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);
	struct termios termios;

	if (fd < 0 || tcgetattr(fd, &termios))
		_exit(EXIT_FAILURE);
	cfmakeraw(&termios);
	termios.c_cflag |= CLOCAL | CREAD;
	if (cfsetspeed(&termios, baud) || tcsetattr(fd, TCSANOW, &termios))
		_exit(EXIT_FAILURE);
	return fd;
}

static int open_line(const char *tty, unsigned int baud)
{
	char path[2 * NAME_SIZE];

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	signal(SIGPIPE, SIG_IGN);
	snprintf(path, sizeof(path), "/dev/%s", tty);
	return open_raw(path, baud);
}

static void carry(int line, int peer)
{
	struct pollfd fds[] = { { line, POLLIN }, { peer, POLLIN } };
	char bytes[256];

	tcflush(line, TCIFLUSH);
	while (poll(fds, 2, -1) > 0) {
		const int from = !!fds[1].revents;
		const ssize_t len = read(fds[from].fd, bytes, sizeof(bytes));

		if (len <= 0 || write(fds[!from].fd, bytes, len) != len)
			return;
	}
}

static void flood(int peer)
{
	char bytes[4096];

	for (size_t i = 0; i < sizeof(bytes); i++)
		bytes[i] = random();
	while (write(peer, bytes, sizeof(bytes)) > 0)
		;
}

static void serve(int listener, int line, enum manner manner)
{
	for (;;) {
		const int peer = accept(listener, NULL, NULL);

		setsockopt(peer, IPPROTO_TCP, TCP_NODELAY, &(int){ 1 }, sizeof(int));
		if (manner == SERVES)
			carry(line, peer);
		else if (manner == FLOODS)
			flood(peer);
		if (manner != STALLS)
			close(peer);
	}
}

pid_t server_start(const char *tty, unsigned int baud, int port, enum manner manner)
{
	static bool has_loopback;
	const struct sockaddr_in address = {
		.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = { htonl(INADDR_LOOPBACK) },
	};
	const int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
	pid_t pid = -1;

	has_loopback = has_loopback || !shell(NULL, 0, "ifconfig lo up");
	if (!setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &(int){ 1 }, sizeof(int)) &&
	    !bind(listener, (const struct sockaddr *)&address, sizeof(address)) && !listen(listener, 1))
		pid = fork();
	if (!pid)
		serve(listener, open_line(tty, baud), manner);
	if (pid < 0)
		pid = -errno;
	close(listener);
	return pid;
}

pid_t server_start_pty(const char *tty, unsigned int baud, const char *link)
{
	const int master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
	pid_t pid = -1;

	unlink(link);
	if (!unlockpt(master) && !symlink(ptsname(master), link))
		pid = fork();
	if (!pid) {
		/* socat keeps the far end open too. */
		open(link, O_RDWR | O_NOCTTY);
		carry(open_line(tty, baud), master);
		_exit(EXIT_FAILURE);
	}
	if (pid < 0)
		pid = -errno;
	close(master);
	return pid;
}

void server_kill(pid_t server)
{
	if (server > 0 && !kill(server, SIGKILL))
		waitpid(server, NULL, 0);
}
