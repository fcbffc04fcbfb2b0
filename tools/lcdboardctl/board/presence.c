// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "models.h"
#include "port.h"
#include "presence.h"

/* The driver's own polling looks for the board this often, unless it is slowed down or off. */
#define ASK_MS 2000
#define MAX_SECONDS 1e9

bool board_is_online(const struct board *board)
{
	return file_holds(board->dir, "status", "online");
}

bool board_is_connected(const struct board *board)
{
	return !file_holds(board->dir, "connected", "0");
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

bool board_cannot_write(const struct board *board, const struct lcdboard_control *row)
{
	return row && (row->flags & (LCDBOARD_SHARES_COMMAND | LCDBOARD_TOGGLE)) &&
	       board_is_write_only(board);
}

bool board_may_be_silent(const struct board *board)
{
	const struct lcdboard_model *model = lcdboard_find_model(board->model);

	return file_holds(board->dir, "status", "unknown") &&
	       ((model && model->protocol->may_be_silent) || board_is_write_only(board));
}

void board_ask_unless_polled(const struct board *board)
{
	const int interval = file_number(board->dir, "poll_interval_ms");

	if (!interval || interval > ASK_MS)
		free(file_text(board->dir, "soft_power"));
}

bool parse_deadline(const char *text, long long *deadline)
{
	const double seconds = text ? strtod(text, NULL) : 0;

	if (!text) {
		*deadline = NO_DEADLINE;
		return true;
	}
	if (text[strspn(text, "0123456789.")] || !strpbrk(text, "0123456789") ||
	    strchr(text, '.') != strrchr(text, '.') || seconds > MAX_SECONDS)
		return false;
	*deadline = now_ms() + (long long)(seconds * 1000);
	return true;
}

/* The open file belongs to this board, and not to a later one with its name. */
static int wait_on(const struct board *board, int fd, long long deadline)
{
	for (;;) {
		char status[16] = "";
		struct pollfd change = { .fd = fd, .events = POLLPRI };
		long long left;

		board_ask_unless_polled(board);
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

static bool has_neighbour_online(const struct board *board)
{
	struct board *boards __autofree = NULL;
	const size_t count = board_list_port(board->port, &boards);

	for (size_t i = 0; i < count; i++)
		if (boards[i].number != board->number && board_is_online(&boards[i]))
			return true;
	return false;
}

/* The driver learns the top step from a board's first answers, and keeps it. */
static bool has_answered(const struct board *board)
{
	const struct lcdboard_model *model = lcdboard_find_model(board->model);
	char *top_step __autofree = file_text(board->dir, "backlight_top_step");

	return top_step && model && !model->protocol->may_be_silent && !board_is_write_only(board);
}

void board_advise_detect(const struct board *board, char **message)
{
	struct port port;

	/* Neither an address nor a port that the firmware describes can be searched. */
	if (!is_address(board->port) && !port_find(board->port, &port))
		xappend(message, "; after a detach, 'lcdboardctl detect' tells");
}

/* An earlier answer rules out a wrong setting. A neighbour's rules out what the two share. */
static char *causes_of_absence(const struct board *board)
{
	const bool is_remote = is_address(board->port), is_alone = !has_neighbour_online(board);
	const struct lcdboard_model *model = lcdboard_find_model(board->model);
	const char *way = is_remote && is_alone ? "any cable behind that port" : "its cable";
	char *causes;

	if (has_answered(board))
		return xasprintf("it did before, so check its power and %s", way);

	causes = xasprintf("check its power, %s", way);
	if (is_alone)
		xappend(&causes, is_remote ? ", any serial server's baud rate" : ", the baud rate");
	if (is_remote && is_alone && model && model->network_advice)
		xappend(&causes, ", that %s", model->network_advice);
	if (board->set_id != LCDBOARD_NO_SET_ID)
		xappend(&causes, ", that its Set ID is %u", board->set_id);
	xappend(&causes, ", and that its model is %s", board->model);
	if (is_alone)
		board_advise_detect(board, &causes);
	return causes;
}

char *board_explain_absence(const struct board *board)
{
	char *causes __autofree = NULL;

	if (!board_is_connected(board))
		return xasprintf("%s has no connection to %s; check the power there, the network and the address. The kernel's log has the reason",
				 board->name, board->port);
	causes = causes_of_absence(board);
	return xasprintf("%s does not answer on %s; %s", board->name, board->port, causes);
}

char *board_explain_silence(const struct board *board)
{
	if (board_may_be_silent(board))
		return xasprintf("%s has never answered on %s; such a board may obey all the same",
				 board->name, board->port);
	return board_explain_absence(board);
}
