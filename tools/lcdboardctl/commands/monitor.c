// SPDX-License-Identifier: GPL-2.0
/* Sleeps in poll() on the controls' files. Uevents tell it when boards come and go. */
#include <errno.h>
#include <fcntl.h>
#include <linux/netlink.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/json.h"
#include "base/message.h"
#include "board/level.h"
#include "config/group.h"
#include "commands.h"
#include "show.h"

/* sysfs reports a file as changed until it has been read once. It is then armed. */
struct watch {
	struct control *control;
	int fd;
	bool armed;
	char *value;
};

struct watched_board {
	struct board board;
	struct controls controls;
	struct watch *watch;
	size_t count;
	/* It gave no answer, so its files are left alone until its status or power changes. */
	bool silent;
	bool gone;
};

struct monitor {
	struct watched_board *board;
	size_t count;
	/* The boards that -d came to, by name; with none, every board. */
	struct board_group only;
	/* The controls and folders to print; with none, every one. */
	char *const *names;
	size_t num_names;
	bool all;
	/* Changes still to print; negative for no end. */
	long long remaining;
};

/* NULL stands for a board's coming or going, which is printed as its status. */
static bool is_wanted(const struct monitor *monitor, const struct control *control)
{
	const struct control status = { .name = "status" };

	if (monitor->num_names)
		return control_is_named(control ?: &status, monitor->names, monitor->num_names);
	return !control || monitor->all || !control_is_slow(control);
}

static void print_change(struct monitor *monitor, const struct board *board,
			 struct control *control, const char *value)
{
	if (!monitor->remaining || !is_wanted(monitor, control))
		return;
	monitor->remaining--;

	if (json_mode) {
		json_object(NULL);
		json_string("board", board->name);
		json_string("name", control ? control->name : "status");
		if (control)
			value_to_json("value", control, value);
		else
			json_string("value", value);
		json_end();
	} else {
		printf("%s %s = %s\n", board->name, control ? control->name : "status", value);
	}
	if (fflush(stdout))
		monitor->remaining = 0;
}

static bool tells_of_return(const struct control *control)
{
	return streq(control->name, "status") || streq(control->name, "soft_power");
}

static void refresh(struct monitor *monitor, struct watched_board *watched, struct watch *watch)
{
	struct control *control = watch->control;
	const bool unknown = control_is_backlight(control) && !level_is_known(&watched->board);
	char *value = NULL;
	size_t size;
	int err;

	if (watched->silent && !control_is_host_side(control) && !control_is_backlight(control) &&
	    !tells_of_return(control)) {
		watch->armed = false;
		return;
	}

	lseek(watch->fd, 0, SEEK_SET);
	err = fd_read(watch->fd, &value, &size);
	if (err == -ENODEV)
		watched->gone = true;
	if (err == -ETIMEDOUT)
		watched->silent = true;
	if (!err && unknown) {
		free(value);
		value = NULL;
		watched->silent |= control_read(&watched->board, control, &value) == -ETIMEDOUT;
	}

	if (value) {
		value[strcspn(value, "\n")] = '\0';
		if (watch->value ? !streq(value, watch->value) : watch->armed) {
			print_change(monitor, &watched->board, control, value);
			if (tells_of_return(control))
				watched->silent = streq(value, "offline");
		}
		free(watch->value);
		watch->value = value;
	}
	watch->armed = err != -ETIMEDOUT || tells_of_return(control);
}

static void arm(struct monitor *monitor, struct watched_board *watched)
{
	for (size_t i = 0; i < watched->count && !watched->gone; i++)
		if (!watched->watch[i].armed)
			refresh(monitor, watched, &watched->watch[i]);
}

static int add_board(struct monitor *monitor, const struct board *board)
{
	struct watched_board *watched;

	monitor->board = xgrow(monitor->board, monitor->count, sizeof(*watched));
	watched = &monitor->board[monitor->count++];
	*watched = (struct watched_board){ .board = *board };
	watched->controls = monitor->all ? controls_scan(board, true) :
					   controls_scan_for(board, monitor->names, monitor->num_names);

	for_each_control(control, &watched->controls) {
		/* The backlight class announces every change on this one of its files. */
		const char *file = control_is_backlight(control) ? "actual_brightness" :
								   control->file;
		char *path __autofree = xasprintf("%s/%s", control->dir, file);
		struct watch watch = { .control = control };

		if (control->kind == CONTROL_ACTION ||
		    (!is_wanted(monitor, control) && !tells_of_return(control)))
			continue;
		watch.fd = open(path, O_RDONLY | O_CLOEXEC);
		if (watch.fd < 0 && (errno == EMFILE || errno == ENFILE))
			return fail("too many files to watch; pick one board with -d");
		if (watch.fd < 0)
			continue;
		watched->watch = xgrow(watched->watch, watched->count, sizeof(watch));
		watched->watch[watched->count++] = watch;
	}
	return EXIT_DONE;
}

static void drop_board(struct monitor *monitor, size_t index)
{
	struct watched_board *watched = &monitor->board[index];

	for (size_t i = 0; i < watched->count; i++) {
		close(watched->watch[i].fd);
		free(watched->watch[i].value);
	}
	free(watched->watch);
	controls_free(&watched->controls);
	*watched = monitor->board[--monitor->count];
}

static bool is_watched(const struct monitor *monitor, const struct board *board)
{
	for (size_t i = 0; i < monitor->count; i++)
		if (streq(monitor->board[i].board.name, board->name))
			return true;
	return false;
}

static bool is_picked(const struct monitor *monitor, const struct board *board)
{
	for (size_t i = 0; i < monitor->only.count; i++)
		if (streq(monitor->only.board[i].name, board->name))
			return true;
	return !monitor->only.count;
}

/* With "all", boards that come later are watched too. */
static int pick_boards(const struct args *args, struct board_group *only)
{
	int status;

	for (size_t i = 0; i < args->devices.count; i++)
		if (means_all_boards(args->devices.name[i]))
			return EXIT_DONE;
	if (!args->devices.count)
		return EXIT_DONE;
	status = group_select(args, only);
	return status || only->count ? status : fail("none of these boards is attached");
}

static int update_boards(struct monitor *monitor, bool announce)
{
	struct board *boards __autofree = NULL;
	size_t count;

	for (size_t i = monitor->count; i--;) {
		if (monitor->board[i].gone) {
			print_change(monitor, &monitor->board[i].board, NULL, "removed");
			drop_board(monitor, i);
		}
	}

	count = board_list(&boards);
	for (size_t i = 0; i < count; i++) {
		if (is_watched(monitor, &boards[i]) || !is_picked(monitor, &boards[i]))
			continue;
		if (announce)
			print_change(monitor, &boards[i], NULL, "added");
		if (add_board(monitor, &boards[i]))
			return EXIT_FAILED;
	}

	for (size_t i = 0; i < monitor->count; i++)
		arm(monitor, &monitor->board[i]);
	return EXIT_DONE;
}

static int wait_for_changes(struct monitor *monitor, int uevents)
{
	struct pollfd *fds __autofree = xgrow(NULL, 0, sizeof(*fds));
	size_t count = 1;
	char byte;

	fds[0] = (struct pollfd){ .fd = uevents, .events = POLLIN };
	for (size_t b = 0; b < monitor->count; b++) {
		const struct watched_board *watched = &monitor->board[b];

		if (watched->gone)
			return EXIT_DONE;
		for (size_t i = 0; i < watched->count; i++) {
			fds = xgrow(fds, count, sizeof(*fds));
			fds[count++] = (struct pollfd){
				.fd = watched->watch[i].armed ? watched->watch[i].fd : -1,
				.events = POLLPRI,
			};
		}
	}
	if (poll(fds, count, uevents < 0 ? 1000 : -1) < 0 && errno != EINTR)
		return fail("cannot wait for changes: %s", strerror(errno));

	/* What a uevent says does not matter: the boards are listed again after every wake-up. */
	while (recv(uevents, &byte, 1, MSG_DONTWAIT) > 0)
		;
	count = 1;
	for (size_t b = 0; b < monitor->count; b++) {
		struct watched_board *watched = &monitor->board[b];

		watched->gone |= !file_exists(watched->board.dir, "model");
		for (size_t i = 0; i < watched->count; i++)
			if (fds[count++].revents && !watched->gone)
				refresh(monitor, watched, &watched->watch[i]);
	}
	return EXIT_DONE;
}

static int open_uevents(void)
{
	const struct sockaddr_nl kernel = { .nl_family = AF_NETLINK, .nl_groups = 1 };
	int fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT);

	if (fd >= 0 && bind(fd, (const struct sockaddr *)&kernel, sizeof(kernel))) {
		close(fd);
		return -1;
	}
	return fd;
}

/* A full chain has some 3,500 files. */
static void allow_many_files(void)
{
	struct rlimit limit;

	if (!getrlimit(RLIMIT_NOFILE, &limit)) {
		limit.rlim_cur = limit.rlim_max;
		setrlimit(RLIMIT_NOFILE, &limit);
	}
}

/* A name must suit one of the boards. Before the first board comes, any name may. */
static int check_name(const struct monitor *monitor, char *const *name)
{
	for (size_t i = 0; i < monitor->count; i++)
		for_each_control(control, &monitor->board[i].controls)
			if (control->kind != CONTROL_ACTION && control_is_named(control, name, 1))
				return EXIT_DONE;
	if (!monitor->count)
		return EXIT_DONE;
	if (controls_find(&monitor->board->controls, *name))
		return fail("%s is an action, so it has no value to watch", *name);
	return fail_with(controls_not_found(&monitor->board->controls, &monitor->board->board, *name));
}

int cmd_monitor(const struct args *args)
{
	struct monitor monitor = {
		.names = args->word, .num_names = args->count, .all = args->option[OPT_ALL],
	};
	int count = -1, uevents, status;

	if (args->option[OPT_COUNT] && (!parse_int(args->option[OPT_COUNT], &count) || count < 1))
		return fail_usage("--count takes a number from 1");
	monitor.remaining = count;

	allow_many_files();
	uevents = open_uevents();
	progress("reading the present values");
	status = pick_boards(args, &monitor.only) ?: update_boards(&monitor, false);
	for (int i = 0; !status && i < args->count; i++)
		status = check_name(&monitor, &args->word[i]);
	if (!status)
		note("watching %zu board%s; Ctrl-C stops", monitor.count,
		     monitor.count == 1 ? "" : "s");
	while (!status && monitor.remaining)
		status = wait_for_changes(&monitor, uevents) ?: update_boards(&monitor, true);

	while (monitor.count)
		drop_board(&monitor, 0);
	free(monitor.board);
	group_free(&monitor.only);
	if (uevents >= 0)
		close(uevents);
	return status;
}
