// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "models.h"
#include "presence.h"

/* The driver's own polling looks for the board this often, unless it is slowed down or off. */
#define ASK_MS 2000

bool board_is_online(const struct board *board)
{
	return file_holds(board->dir, "status", "online");
}

bool board_is_write_only(const struct board *board)
{
	char *quirks __autofree = file_text(board->dir, "quirks");

	return quirks && strstr(quirks, "write-only");
}

bool board_cannot_confirm(const struct board *board, const char *name)
{
	char *list __autofree = file_text(board->dir, "unconfirmed");
	char *rest = list;
	const char *word;

	while ((word = strsep(&rest, " ")))
		if (streq(word, name))
			return true;
	return board_is_write_only(board);
}

bool board_may_be_silent(const struct board *board)
{
	const struct lcdboard_model *model = lcdboard_find_model(board->model);

	return file_holds(board->dir, "status", "unknown") &&
	       ((model && model->protocol->may_be_silent) || board_is_write_only(board));
}

static void ask_unless_polled(const struct board *board)
{
	char *text __autofree = file_text(board->dir, "poll_interval_ms");
	int interval;

	if (text && parse_int(text, &interval) && (!interval || interval > ASK_MS))
		free(file_text(board->dir, "soft_power"));
}

/* The open file belongs to this board, and not to a later one with its name. */
static int wait_on(const struct board *board, int fd, long long deadline)
{
	for (;;) {
		char status[16] = "";
		struct pollfd change = { .fd = fd, .events = POLLPRI };
		long long left;

		ask_unless_polled(board);
		if (pread(fd, status, sizeof(status) - 1, 0) < 0)
			return -ENODEV;
		if (streq(status, "online\n"))
			return 0;
		left = deadline - now_ms();
		if (left <= 0)
			return -ETIMEDOUT;
		if (poll(&change, 1, min(left, ASK_MS)) < 0)
			return -errno;
	}
}

int board_wait_online(const struct board *board, long long deadline)
{
	char *path __autofree = xasprintf("%s/status", board->dir);
	const int fd = open(path, O_RDONLY | O_CLOEXEC);
	int err;

	if (fd < 0)
		return -ENODEV;
	err = wait_on(board, fd, deadline);
	close(fd);
	return err;
}

char *board_explain_absence(const struct board *board)
{
	return xasprintf("%s does not answer on %s; check its power, %s", board->name, board->port,
			 is_address(board->port) ? "the address, and the kernel's log" :
						   "the cable and the baud rate");
}

char *board_explain_silence(const struct board *board)
{
	if (board_may_be_silent(board))
		return xasprintf("%s has never answered on %s; such a board may obey all the same",
				 board->name, board->port);
	return board_explain_absence(board);
}
