// SPDX-License-Identifier: GPL-2.0
/* The event loop: sleeps until a byte is due, the host sends, or a client asks. */

#include <err.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "port.h"

#define MAX_CLIENTS	64
/* How often the times of a TCP port are looked at. */
#define TCP_TICK_NS	(100 * NS_PER_MS)

enum slot {
	SLOT_SIGNAL,
	SLOT_PORT,
	SLOT_PORT_LISTENER,
	SLOT_CONTROL_LISTENER,
	SLOT_CLIENTS,
	SLOTS = SLOT_CLIENTS + MAX_CLIENTS
};

struct client {
	char line[MAX_LINE];
	size_t len;
	bool too_long;
};

static struct pollfd slots[SLOTS];
static struct client clients[MAX_CLIENTS];
static u8 outgoing[LANE_CAPACITY];
static size_t outgoing_len;

static u64 monotonic_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

static void collect_output(struct sim *sim, u8 byte)
{
	if (outgoing_len < sizeof(outgoing))
		outgoing[outgoing_len++] = byte;
}

static void hang_up(struct port *port)
{
	if (port->listener < 0)
		errx(EXIT_FAILURE, "%s went away", port->path);

	close(port->fd);
	port->fd = -1;
}

/* What the host does not take in time is lost, as on a line with no flow control. */
static void flush_output(struct port *port)
{
	if (outgoing_len && port->fd >= 0 && write(port->fd, outgoing, outgoing_len) < 0 &&
	    errno != EAGAIN && errno != EPIPE)
		hang_up(port);
	outgoing_len = 0;
}

static void read_port(struct sim *sim, struct port *port)
{
	u8 bytes[LANE_CAPACITY];
	ssize_t len;

	if (port->fd < 0 || !sim_room(sim))
		return;

	len = read(port->fd, bytes, sim_room(sim));
	if (len > 0)
		sim_input(sim, bytes, len);
	else if (!len || errno != EAGAIN)
		hang_up(port);
}

/* Some clients fail on a reply that comes in pieces, so over TCP it waits for its last byte. */
static bool holds_output(const struct sim *sim, const struct port *port)
{
	return port->kind == PORT_TCP && sim->lanes[REPLY].count && outgoing_len < MAX_REPLY;
}

static void follow_connection(struct sim *sim, struct port *port)
{
	if (port->fd >= 0 && sim_hangs_up(sim))
		hang_up(port);
	if (port->fd < 0 && sim->chain.connected)
		sim_connect(sim, false);
	port_listen(port, chain_port_is_open(&sim->chain));
}

static int accept_from(enum slot listener)
{
	return slots[listener].revents ?
	       accept4(slots[listener].fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC) : -1;
}

static void accept_host(struct sim *sim, struct port *port)
{
	port->fd = accept_from(SLOT_PORT_LISTENER);
	if (port->fd >= 0 && port->kind == PORT_TCP)
		sim_connect(sim, true);
}

static void drop_client(size_t i)
{
	close(slots[SLOT_CLIENTS + i].fd);
	slots[SLOT_CLIENTS + i].fd = -1;
}

static bool answer_line(struct sim *sim, struct client *client, int fd)
{
	char answer[MAX_LINE + 1] = "error the line is too long";
	ssize_t len;

	if (client->len && client->line[client->len - 1] == '\r')
		client->len--;
	client->line[client->len] = '\0';

	if (!client->too_long)
		sim_control(sim, client->line, answer);
	client->len = 0;
	client->too_long = false;

	len = strlen(answer);
	answer[len++] = '\n';

	return write(fd, answer, len) == len;
}

/* A client that does not read its answers is dropped, rather than stall the line. */
static void read_client(struct sim *sim, size_t i)
{
	struct client *client = &clients[i];
	int fd = slots[SLOT_CLIENTS + i].fd;
	char bytes[MAX_LINE];
	ssize_t len = read(fd, bytes, sizeof(bytes));
	bool alive = len > 0 || (len < 0 && errno == EAGAIN);

	for (ssize_t n = 0; alive && n < len; n++) {
		if (bytes[n] == '\n')
			alive = answer_line(sim, client, fd);
		else if (client->len < sizeof(client->line) - 1)
			client->line[client->len++] = bytes[n];
		else
			client->too_long = true;
	}

	if (!alive)
		drop_client(i);
}

static void serve_clients(struct sim *sim)
{
	int new = accept_from(SLOT_CONTROL_LISTENER);

	for (size_t i = 0; i < MAX_CLIENTS; i++) {
		struct pollfd *slot = &slots[SLOT_CLIENTS + i];

		if (slot->revents)
			read_client(sim, i);

		if (slot->fd < 0 && new >= 0) {
			slot->fd = new;
			clients[i].len = 0;
			clients[i].too_long = false;
			new = -1;
		}
	}

	if (new >= 0)
		close(new);
}

static void wait_for_events(const struct sim *sim, const struct port *port)
{
	u64 now_ns = monotonic_ns();
	u64 deadline_ns = min(sim_deadline(sim), port->kind == PORT_TCP ? now_ns + TCP_TICK_NS : NEVER);
	u64 left_ns = deadline_ns > now_ns ? deadline_ns - now_ns : 0;
	struct timespec left = { .tv_sec = left_ns / NS_PER_S, .tv_nsec = left_ns % NS_PER_S };

	while (ppoll(slots, SLOTS, deadline_ns == NEVER ? NULL : &left, NULL) < 0)
		if (errno != EINTR)
			err(EXIT_FAILURE, "cannot wait");
}

static int catch_signals(void)
{
	sigset_t set;
	int fd;

	sigemptyset(&set);
	sigaddset(&set, SIGINT);
	sigaddset(&set, SIGTERM);
	sigaddset(&set, SIGHUP);
	sigprocmask(SIG_BLOCK, &set, NULL);
	signal(SIGPIPE, SIG_IGN);

	fd = signalfd(-1, &set, SFD_CLOEXEC);
	if (fd < 0)
		err(EXIT_FAILURE, "cannot catch signals");

	return fd;
}

/* Runs until a signal or the quit command. @control_path may be NULL. */
void serve(struct sim *sim, struct port *port, const char *control_path)
{
	for (size_t i = 0; i < SLOTS; i++)
		slots[i] = (struct pollfd){ .fd = -1, .events = POLLIN };

	/* The usual slack of 50 us is over half a byte at 115200 baud. */
	prctl(PR_SET_TIMERSLACK, 1UL);
	sim->output = collect_output;
	slots[SLOT_SIGNAL].fd = catch_signals();

	/* The control socket comes last, so that it tells that all is ready. */
	port_open(port, sim->setup.baud);
	if (control_path)
		slots[SLOT_CONTROL_LISTENER].fd = socket_listen(control_path);

	while (!sim->quit && !slots[SLOT_SIGNAL].revents) {
		/* A line has one host. The next waits until this one has left. */
		slots[SLOT_PORT_LISTENER].fd = port->fd < 0 && port->listens ? port->listener : -1;
		slots[SLOT_PORT].fd = sim_room(sim) ? port->fd : -1;
		wait_for_events(sim, port);

		port_match_speeds(port, sim);
		sim_run(sim, monotonic_ns());
		if (!holds_output(sim, port))
			flush_output(port);

		if (slots[SLOT_PORT].revents)
			read_port(sim, port);
		if (port->fd < 0)
			accept_host(sim, port);
		serve_clients(sim);
		if (port->kind == PORT_TCP)
			follow_connection(sim, port);
		if (port->kind == PORT_TTY)
			port_match_speeds(port, sim);
	}
}
