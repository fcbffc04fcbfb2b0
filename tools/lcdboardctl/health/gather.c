// SPDX-License-Identifier: GPL-2.0
/*
 * Each port gets a child process, since only a fatal signal ends a read that waits for its reply.
 * The child asks one question at a time, so a write beside it waits for one reply at most. It puts
 * the most pressing question to all of its boards first, since the time may not last for the rest.
 */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/message.h"
#include "board/control.h"
#include "board/level.h"
#include "board/presence.h"
#include "config/settings.h"
#include "health.h"

static const struct readings no_readings = {
	.power = UNTOLD, .has_signal = UNTOLD, .millidegrees = UNTOLD,
	.level = UNTOLD, .max_level = UNTOLD, .is_lit = UNTOLD,
};

/* A board that is away or in standby would keep the line waiting for each value. */
static bool is_awake(const struct health *health)
{
	return health->readings.power && board_is_online(&health->board);
}

/* An offline display would hold its chain for a timeout, and the driver's polling looks for it. */
static bool is_left_to_driver(const struct board *board)
{
	return board->set_id != LCDBOARD_NO_SET_ID && file_holds(board->dir, "status", "offline") &&
	       !file_holds(board->dir, "poll_interval_ms", "0");
}

static void ask_power(struct health *health)
{
	const struct board *board = &health->board;

	if (!is_left_to_driver(board))
		health->readings.power = file_number(board->dir, "soft_power");
}

static void ask_faults(struct health *health)
{
	char *faults __autofree = is_awake(health) ? file_text(health->board.dir, "info/faults") : NULL;

	snprintf(health->readings.faults, sizeof(health->readings.faults), "%s", faults ?: "");
}

static void ask_signal(struct health *health)
{
	if (is_awake(health))
		health->readings.has_signal = file_number(health->board.dir, "signal/present");
}

static void ask_temperature(struct health *health)
{
	if (is_awake(health))
		health->readings.millidegrees = read_millidegrees(&health->board);
	health->is_read = true;
}

static void ask_drift(struct health *health)
{
	if (health->drift == DRIFT_NO_TIME && is_awake(health))
		read_drift(health);
}

static bool is_on_port(const struct health *health, const char *port)
{
	return health->reach != REACH_MISSING && streq(health->board.port, port);
}

static void ask_port(const struct site *site, const char *port)
{
	static void (*const questions[])(struct health *health) = {
		ask_power, ask_faults, ask_signal, ask_temperature, ask_drift,
	};

	for (size_t i = 0; i < ARRAY_SIZE(questions); i++)
		for_each_health(health, site)
			if (is_on_port(health, port))
				questions[i](health);
}

static bool is_first_of_port(const struct site *site, const struct health *health)
{
	const struct health *first = site->health;

	if (health->reach == REACH_MISSING)
		return false;
	while (!is_on_port(first, health->board.port))
		first++;
	return first == health;
}

static pid_t start_child(const struct site *site, const char *port)
{
	const pid_t pid = fork();

	if (pid)
		return pid;
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	/* The remarks and the progress of a comparison are not for a monitoring system. */
	dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
	ask_port(site, port);
	_exit(0);
}

/* Returns 0 or a negative errno. The pipe ends when the last child does. */
static int ask_ports(const struct site *site, long long deadline)
{
	pid_t *children __autofree = xzalloc((site->count + 1) * sizeof(*children));
	size_t count = 0;
	int ends[2], err = 0;

	/* A child must keep its process ID until it has been waited for. */
	signal(SIGCHLD, SIG_DFL);
	if (pipe(ends))
		return -errno;
	for_each_health(health, site) {
		if (err || !is_first_of_port(site, health))
			continue;
		children[count] = start_child(site, health->board.port);
		if (children[count] < 0)
			err = -errno;
		else
			count++;
	}
	close(ends[1]);

	if (!err)
		poll(&(struct pollfd){ .fd = ends[0] }, 1, min(max(deadline - now_ms(), 0LL), INT_MAX));
	for (size_t i = 0; i < count; i++)
		kill(children[i], SIGKILL);
	for (size_t i = 0; i < count; i++)
		waitpid(children[i], NULL, 0);
	close(ends[0]);
	return err;
}

static enum reach find_reach(const struct board *board)
{
	char *status __autofree = file_text(board->dir, "status");

	if (!status)
		return REACH_MISSING;
	if (streq(status, "online"))
		return REACH_ONLINE;
	if (streq(status, "unknown"))
		return board_may_be_silent(board) ? REACH_NEVER_ANSWERS : REACH_UNKNOWN;
	if (board_is_connected(board) && file_holds(board->dir, "silent_standby", "1"))
		return REACH_SILENT_STANDBY;
	return REACH_OFFLINE;
}

/* The driver's polling keeps the backlight device up to date, so this asks the board nothing. */
static void take_backlight(const struct board *board, struct readings *readings)
{
	char *dir __autofree = xasprintf(BACKLIGHT_DIR "/%s", board->name);
	const int blanking = file_number(dir, "bl_power");

	if (blanking != UNTOLD)
		readings->is_lit = !blanking;
	if (level_is_known(board)) {
		readings->level = file_number(dir, "actual_brightness");
		readings->max_level = file_number(dir, "max_brightness");
	}
}

/* The status goes last, since a question may have found the board gone. */
static void conclude(struct health *health)
{
	if (health->reach != REACH_MISSING)
		health->reach = find_reach(&health->board);
	if (health->reach == REACH_ONLINE)
		take_backlight(&health->board, &health->readings);
	else
		health->readings = no_readings;
	if (health->reach != REACH_ONLINE || !health->readings.power)
		health->drift = DRIFT_NOT_COMPARED;
}

int site_gather(const struct site *site, long long deadline, bool with_drift)
{
	int err;

	for_each_health(health, site) {
		char *path __autofree = with_drift ? settings_find(&health->board) : NULL;

		health->readings = no_readings;
		health->drift = path ? DRIFT_NO_TIME : DRIFT_NOT_COMPARED;
	}
	err = ask_ports(site, deadline);
	if (err)
		return fail("cannot start to ask the boards: %s", strerror(-err));
	for_each_health(health, site)
		conclude(health);
	return EXIT_DONE;
}
