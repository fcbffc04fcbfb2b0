// SPDX-License-Identifier: GPL-2.0
/* Opens the sockets, the tty or the pty, and removes their names at exit. */

#include <asm/termbits.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "port.h"

#define CONNECT_TRIES		100
#define CONNECT_PAUSE_US	50000

/* The port and the control socket. */
static const char *created[2];
static size_t nr_created;

static void remove_created(void)
{
	while (nr_created)
		unlink(created[--nr_created]);
}

static void remove_at_exit(const char *path)
{
	if (!nr_created)
		atexit(remove_created);
	created[nr_created++] = path;
}

static int open_socket(struct sockaddr_un *address, const char *path, const char *suffix)
{
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);

	if (fd < 0)
		err(EXIT_FAILURE, "cannot make a socket");

	*address = (struct sockaddr_un){ .sun_family = AF_UNIX };
	if (snprintf(address->sun_path, sizeof(address->sun_path), "%s%s", path, suffix) >=
	    (int)sizeof(address->sun_path))
		errx(EXIT_FAILURE, "%s: the path is too long for a socket", path);

	return fd;
}

int socket_connect(const char *path)
{
	struct sockaddr_un address;
	int fd = open_socket(&address, path, "");

	/* A script may have started the simulator a moment ago. */
	for (int tries = 1; connect(fd, (struct sockaddr *)&address, sizeof(address)); tries++) {
		if ((errno != ENOENT && errno != ECONNREFUSED) || tries == CONNECT_TRIES)
			err(EXIT_FAILURE, "no simulator answers at %s", path);
		usleep(CONNECT_PAUSE_US);
	}

	return fd;
}

/* Only a socket that nobody listens on may be replaced. */
static void check_replaceable(const char *path)
{
	struct sockaddr_un address;
	struct stat status;
	int fd;

	if (lstat(path, &status))
		return;
	if (!S_ISSOCK(status.st_mode))
		errx(EXIT_FAILURE, "%s exists, and is not a socket", path);

	fd = open_socket(&address, path, "");
	if (!connect(fd, (struct sockaddr *)&address, sizeof(address)) || errno != ECONNREFUSED)
		errx(EXIT_FAILURE, "%s is in use", path);
	close(fd);
}

/* The socket gets its name once it listens, so whoever sees it can connect. */
int socket_listen(const char *path)
{
	struct sockaddr_un address;
	int fd;

	check_replaceable(path);

	fd = open_socket(&address, path, "~");
	if (bind(fd, (struct sockaddr *)&address, sizeof(address)))
		err(EXIT_FAILURE, "cannot make %s", address.sun_path);
	if (listen(fd, SOMAXCONN) || rename(address.sun_path, path)) {
		warn("cannot listen on %s", path);
		unlink(address.sun_path);
		exit(EXIT_FAILURE);
	}
	remove_at_exit(path);

	return fd;
}

/* Raw 8N1 with no flow control. A usual speed gets its usual code, for tools such as stty. */
static void set_line(struct port *port, unsigned int baud)
{
	static const unsigned int codes[][2] = {
		{ 1200, B1200 }, { 2400, B2400 }, { 4800, B4800 }, { 9600, B9600 },
		{ 19200, B19200 }, { 38400, B38400 }, { 57600, B57600 }, { 115200, B115200 },
	};
	struct termios2 termios = { .c_ispeed = baud, .c_ospeed = baud, .c_cc[VMIN] = 1 };
	unsigned int code = BOTHER;

	for (size_t i = 0; i < ARRAY_SIZE(codes); i++)
		if (codes[i][0] == baud)
			code = codes[i][1];

	termios.c_cflag = code | CS8 | CREAD | CLOCAL;
	if (ioctl(port->fd, TCSETS2, &termios))
		err(EXIT_FAILURE, "cannot set %s to %u baud", port->path, baud);
	port->baud = baud;
}

static void open_pty(struct port *port, unsigned int baud)
{
	struct stat status;
	const char *name;

	/* A link to nothing was left by a simulator that was killed. */
	if (!lstat(port->path, &status) && S_ISLNK(status.st_mode) && stat(port->path, &status))
		unlink(port->path);

	port->fd = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
	if (port->fd < 0 || grantpt(port->fd) || unlockpt(port->fd))
		err(EXIT_FAILURE, "cannot make a pty");

	/* The other end stays open for good, or ours would hang up between two clients. */
	name = ptsname(port->fd);
	if (!name || open(name, O_RDWR | O_NOCTTY) < 0)
		err(EXIT_FAILURE, "cannot open the pty");

	set_line(port, baud);
	if (symlink(name, port->path))
		err(EXIT_FAILURE, "cannot make %s", port->path);
	remove_at_exit(port->path);
}

/* Only this machine can connect. A connection inherits TCP_NODELAY. */
static int tcp_listen(u16 number)
{
	const struct sockaddr_in address = {
		.sin_family = AF_INET,
		.sin_port = htons(number),
		.sin_addr.s_addr = htonl(INADDR_LOOPBACK),
	};
	const int fd = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	const int on = 1;

	if (fd < 0 || setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on)) ||
	    setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on)) ||
	    bind(fd, (const struct sockaddr *)&address, sizeof(address)) || listen(fd, SOMAXCONN))
		err(EXIT_FAILURE, "cannot listen on TCP port %u", number);

	return fd;
}

/* A TCP port that does not listen refuses connections, but stays bound. */
void port_listen(struct port *port, bool listens)
{
	if (listens != port->listens &&
	    (listens ? listen(port->listener, SOMAXCONN) : shutdown(port->listener, SHUT_RD)))
		err(EXIT_FAILURE, "cannot %s TCP port %u", listens ? "open" : "close", port->number);
	port->listens = listens;
}

void port_open(struct port *port, unsigned int baud)
{
	port->listener = -1;
	port->listens = true;
	port->fd = -1;

	if (port->kind == PORT_SOCKET) {
		port->listener = socket_listen(port->path);
	} else if (port->kind == PORT_TCP) {
		port->listener = tcp_listen(port->number);
	} else if (port->kind == PORT_PTY) {
		open_pty(port, baud);
	} else {
		port->fd = open(port->path, O_RDWR | O_NOCTTY | O_NONBLOCK);
		if (port->fd < 0)
			err(EXIT_FAILURE, "cannot open %s", port->path);
		set_line(port, baud);
	}
}

/* A tty follows the board's speed. A pty tells the host's. */
void port_match_speeds(struct port *port, struct sim *sim)
{
	struct termios2 termios;

	if (port->kind == PORT_TTY && port->baud != sim->setup.baud)
		set_line(port, sim->setup.baud);
	else if (port->kind == PORT_PTY && !ioctl(port->fd, TCGETS2, &termios))
		sim->host_baud = min(termios.c_ospeed, MAX_BAUD);
}
