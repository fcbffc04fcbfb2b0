// SPDX-License-Identifier: GPL-2.0
/*
 * The relay keeps no bytes. What it cannot pass on at once it drops. So a command never arrives
 * long after the driver has given it up.
 *
 * The driver is told when there is no connection, and then sends nothing. A board that answers is
 * spared that for a moment, since the driver repeats what a quick new connection has lost. For a
 * board that need not answer, no write may count as done in that moment.
 */
#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <termios.h>
#include <unistd.h>

#include "base/message.h"
#include "base/process.h"
#include "relay.h"

#define CONNECT_LIMIT_MS 5000
/* What the driver wrote during a connect that was as quick as this is not yet overdue. */
#define FRESH_MS 200
/* How long attach waits for the first connection to a board that need not answer. */
#define FIRST_CONNECT_MS 500
#define FIRST_CHECK_MS 5
#define MIN_PAUSE_MS 100
#define MAX_PAUSE_MS 5000
/* A connection that lasts this long, or that carries a few exchanges, ends the back-off. */
#define STABLE_MS 5000
#define STABLE_REPLIES 3
/* TCP would otherwise send a command again for minutes. */
#define UNACKNOWLEDGED_LIMIT_MS 2000
/* A peer's TCP may live on while its program hangs. No request waits as long as this. */
#define SILENCE_LIMIT_MS 15000
#define LOG_PAUSE_MS 60000
#define KEEPALIVE_SECONDS 5
#define SOCKET_BUFFER_SIZE 4096
/* In one second. A line at 115200 baud carries a third of this. */
#define FLOOD_BYTES 32768

/**
 * struct relay - the state of the process
 * @master: the pty
 * @address: the peer
 * @expects_replies: a board that works answers
 * @socket: the connection, or -1
 * @asked_at: when the first request since the latest reply went out, or 0
 * @replies: how often bytes have followed a request
 * @second_began: when the count that follows began
 * @bytes: those that have come since
 */
struct relay {
	int master;
	const struct address *address;
	bool expects_replies;
	int socket;
	long long asked_at;
	unsigned int replies;
	long long second_began;
	size_t bytes;
};

int relay_open_pty(char *name, size_t size)
{
	const int master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	const char *path = master < 0 || unlockpt(master) ? NULL : ptsname(master);
	const int err = -errno;

	if (path) {
		snprintf(name, size, "%s", path + strlen("/dev/"));
		return master;
	}
	if (master >= 0)
		close(master);
	return err;
}

/* Waits for @events on the socket and @input on the pty. A detach ends the process here. */
static void await(const struct relay *relay, struct pollfd fds[2], short input, short events,
		  int limit_ms)
{
	fds[0] = (struct pollfd){ .fd = relay->master, .events = input };
	fds[1] = (struct pollfd){ .fd = relay->socket, .events = events };
	if (poll(fds, 2, limit_ms) < 0 && errno != EINTR)
		_exit(EXIT_FAILED);
	if (fds[0].revents & (POLLHUP | POLLERR | POLLNVAL))
		_exit(EXIT_DONE);
}

/* The speed 0 means "hung up". Any other speed is the same to a pty. */
static void tell_driver(const struct relay *relay, bool is_connected)
{
	struct termios termios;

	if (!tcgetattr(relay->master, &termios) && !cfsetospeed(&termios, is_connected ? B38400 : B0))
		tcsetattr(relay->master, TCSANOW, &termios);
}

static bool is_hung_up(const struct relay *relay)
{
	struct termios termios;

	return !tcgetattr(relay->master, &termios) && cfgetospeed(&termios) == B0;
}

static void set_option(int socket, int level, int name, int value)
{
	setsockopt(socket, level, name, &value, sizeof(value));
}

/* A reset, which throws away what has not been sent. An orderly close would still send it. */
static void disconnect(struct relay *relay)
{
	const struct linger at_once = { .l_onoff = 1 };

	setsockopt(relay->socket, SOL_SOCKET, SO_LINGER, &at_once, sizeof(at_once));
	close(relay->socket);
	relay->socket = -1;
}

/* Returns 0 or an errno. */
static int connect_to(struct relay *relay, const struct addrinfo *peer)
{
	const int fd = socket(peer->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	socklen_t size = sizeof(int);
	struct pollfd fds[2];
	int err = ETIMEDOUT;

	if (fd < 0)
		return errno;
	relay->socket = fd;
	set_option(fd, SOL_SOCKET, SO_SNDBUF, SOCKET_BUFFER_SIZE);
	set_option(fd, SOL_SOCKET, SO_RCVBUF, SOCKET_BUFFER_SIZE);
	if (connect(fd, peer->ai_addr, peer->ai_addrlen) && errno != EINPROGRESS) {
		err = errno;
	} else {
		await(relay, fds, 0, POLLOUT, FRESH_MS);
		if (!fds[1].revents) {
			tell_driver(relay, false);
			await(relay, fds, 0, POLLOUT, CONNECT_LIMIT_MS - FRESH_MS);
		}
		if (fds[1].revents)
			getsockopt(fd, SOL_SOCKET, SO_ERROR, &err, &size);
	}
	if (err) {
		disconnect(relay);
		return err;
	}

	set_option(fd, IPPROTO_TCP, TCP_NODELAY, 1);
	set_option(fd, IPPROTO_TCP, TCP_USER_TIMEOUT, UNACKNOWLEDGED_LIMIT_MS);
	set_option(fd, SOL_SOCKET, SO_KEEPALIVE, 1);
	set_option(fd, IPPROTO_TCP, TCP_KEEPIDLE, KEEPALIVE_SECONDS);
	set_option(fd, IPPROTO_TCP, TCP_KEEPINTVL, KEEPALIVE_SECONDS);
	return 0;
}

/* Returns NULL, or why not. The name is looked up each time, since its address may change. */
static const char *connect_anew(struct relay *relay)
{
	const struct addrinfo hints = { .ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV };
	const long long began = now_ms();
	struct addrinfo *peers;
	char service[16];
	int err;

	snprintf(service, sizeof(service), "%d", relay->address->port);
	err = getaddrinfo(relay->address->host, service, &hints, &peers);
	if (err)
		return gai_strerror(err);
	for (const struct addrinfo *peer = peers; peer && relay->socket < 0; peer = peer->ai_next)
		err = connect_to(relay, peer);
	freeaddrinfo(peers);

	if (now_ms() - began > FRESH_MS)
		tcflush(relay->master, TCIFLUSH);
	return relay->socket < 0 ? strerror(err) : NULL;
}

/* Both return NULL, or why the connection must end. */
static const char *pass_request(struct relay *relay)
{
	char bytes[256];
	const ssize_t len = read(relay->master, bytes, sizeof(bytes));

	relay->asked_at = relay->asked_at ?: now_ms();
	if (relay->expects_replies && now_ms() - relay->asked_at > SILENCE_LIMIT_MS)
		return "nothing answers";
	if (len <= 0 || send(relay->socket, bytes, len, MSG_NOSIGNAL) == len)
		return NULL;
	return "the peer takes no more bytes";
}

static const char *pass_reply(struct relay *relay)
{
	char bytes[1024];
	const ssize_t len = recv(relay->socket, bytes, sizeof(bytes), 0);

	if (!len)
		return "the peer closed the connection";
	if (len < 0)
		return errno == EAGAIN ? NULL : strerror(errno);

	if (now_ms() - relay->second_began >= 1000) {
		relay->second_began = now_ms();
		relay->bytes = 0;
	}
	relay->bytes += len;
	relay->replies += !!relay->asked_at;
	relay->asked_at = 0;
	if (relay->bytes > FLOOD_BYTES) {
		relay->replies = 0;
		return "the peer sends more than a board can";
	}
	return write(relay->master, bytes, len) < 0 && errno != EAGAIN ? strerror(errno) : NULL;
}

/* A serial server that is busy accepts, and closes at once. Returns NULL, or why it must end. */
static const char *await_slam(const struct relay *relay)
{
	struct pollfd fds[2];

	await(relay, fds, 0, POLLRDHUP, FRESH_MS);
	return fds[1].revents ? "the peer closed the connection" : NULL;
}

/* A connection that @follows_failure is trusted with blind writes only once it has lasted a moment. */
static const char *carry(struct relay *relay, bool follows_failure)
{
	const char *why = follows_failure && !relay->expects_replies ? await_slam(relay) : NULL;

	tell_driver(relay, !why);
	relay->asked_at = 0;
	relay->replies = 0;
	relay->bytes = 0;
	while (!why) {
		struct pollfd fds[2];

		await(relay, fds, POLLIN, POLLIN, -1);
		why = fds[1].revents ? pass_reply(relay) : NULL;
		if (!why && fds[0].revents)
			why = pass_request(relay);
	}
	if (!relay->expects_replies)
		tell_driver(relay, false);
	disconnect(relay);
	return why;
}

static bool was_stable(const struct relay *relay, long long connected_at)
{
	const bool is_unanswered = relay->expects_replies && relay->asked_at && !relay->replies;

	return relay->replies >= STABLE_REPLIES || (now_ms() - connected_at >= STABLE_MS && !is_unanswered);
}

/* It logs only the first failure in a row, and at most one in a minute. */
static void run(struct relay *relay)
{
	long long logged_at = -LOG_PAUSE_MS;
	int pause_ms = MIN_PAUSE_MS;

	for (;;) {
		const char *why = connect_anew(relay);
		const long long connected_at = now_ms();
		struct pollfd fds[2];

		if (why) {
			tell_driver(relay, false);
		} else {
			why = carry(relay, pause_ms > MIN_PAUSE_MS);
			if (was_stable(relay, connected_at))
				pause_ms = MIN_PAUSE_MS;
		}
		if (pause_ms == MIN_PAUSE_MS && now_ms() - logged_at >= LOG_PAUSE_MS) {
			logged_at = now_ms();
			note("%s: %s; trying again", relay->address->name, why);
		}

		await(relay, fds, 0, 0, pause_ms);
		tcflush(relay->master, TCIFLUSH);
		pause_ms = min(2 * pause_ms, MAX_PAUSE_MS);
	}
}

int relay_start(int master, const struct address *address, bool expects_replies)
{
	struct relay relay = {
		.master = master, .address = address, .expects_replies = expects_replies, .socket = -1,
	};
	long long deadline;
	int pid;

	if (!expects_replies)
		tell_driver(&relay, false);
	pid = process_fork_unprivileged(master);
	if (!pid)
		run(&relay);
	if (pid < 0)
		return pid;

	/* A write may follow the attach at once, and would fail without a connection. */
	deadline = now_ms() + FIRST_CONNECT_MS;
	while (!expects_replies && is_hung_up(&relay) && now_ms() < deadline)
		usleep(FIRST_CHECK_MS * 1000);
	return 0;
}
