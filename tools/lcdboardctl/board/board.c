// SPDX-License-Identifier: GPL-2.0
#include <errno.h>

#include "base/json.h"
#include "base/message.h"
#include "board.h"
#include "models.h"

#define NAME_PREFIX "lcdboard"
#define MAX_NAMED 6

static void copy_file(const struct board *board, const char *name, char *to, size_t size)
{
	char *text __autofree = file_text(board->dir, name);

	snprintf(to, size, "%s", text ?: "");
}

/* The file gives the broadcast ID for a display that was attached without an ID of its own. */
static u16 read_set_id(const struct board *board)
{
	const struct lcdboard_model *model = lcdboard_find_model(board->model);
	const int id = file_number(board->dir, "set_id");

	if (id == UNTOLD)
		return LCDBOARD_NO_SET_ID;
	/* A newer module may have a model that the tool does not know. */
	if (!model)
		return file_exists(board->dir, "broadcast") ? id : LCDBOARD_NO_SET_ID;
	return model_takes_set_id(model, id) ? id : LCDBOARD_NO_SET_ID;
}

static bool board_load(struct board *board, const char *dir)
{
	const char *name = strrchr(dir, '/') + 1;

	*board = (struct board){};
	if (!starts_with(name, NAME_PREFIX) ||
	    !parse_int(name + strlen(NAME_PREFIX), &board->number))
		return false;

	snprintf(board->name, sizeof(board->name), "%s", name);
	snprintf(board->dir, sizeof(board->dir), "%s", dir);
	copy_file(board, "model", board->model, sizeof(board->model));
	copy_file(board, "port", board->port, sizeof(board->port));
	copy_file(board, "label", board->label, sizeof(board->label));
	board->set_id = read_set_id(board);
	return board->model[0];
}

size_t board_list(struct board **boards)
{
	struct names names __autofree_names = dir_list(CLASS_DIR);
	size_t count = 0;

	*boards = NULL;
	for (size_t i = 0; i < names.count; i++) {
		char *dir __autofree = xasprintf(CLASS_DIR "/%s", names.name[i]);
		struct board board;

		if (!board_load(&board, dir))
			continue;
		*boards = xgrow(*boards, count, sizeof(**boards));
		(*boards)[count++] = board;
	}
	return count;
}

size_t board_list_port(const char *port, struct board **boards)
{
	size_t all = board_list(boards), count = 0;

	for (size_t i = 0; i < all; i++)
		if (streq((*boards)[i].port, port))
			(*boards)[count++] = (*boards)[i];
	return count;
}

static bool has_name(const struct board *board, const char *word)
{
	return !strcasecmp(word, board->name) || streq(word, board->name + strlen(NAME_PREFIX));
}

static bool has_label_or_port(const struct board *board, const char *word)
{
	char *device __autofree = realpath(word, NULL);
	struct address address;

	return (*word && !strcasecmp(word, board->label)) || streq(word, board->port) ||
	       (address_parse(word, &address) && streq(address.name, board->port)) ||
	       (device && starts_with(device, "/dev/") &&
		(streq(basename(device), board->port) || streq(device + strlen("/dev/"), board->port)));
}

bool board_is_called(const struct board *board, const char *word)
{
	return has_name(board, word) || has_label_or_port(board, word);
}

static char *name_some(const struct board *boards, size_t count)
{
	char *text = NULL;

	for (size_t i = 0; i < count && i < MAX_NAMED; i++)
		xappend(&text, "%s%s", i ? ", " : "", boards[i].name);
	if (count > MAX_NAMED)
		xappend(&text, " and %zu more", count - MAX_NAMED);
	return text;
}

bool means_all_boards(const char *word)
{
	struct board *boards __autofree = NULL;
	const size_t count = word && !strcasecmp(word, "all") ? board_list(&boards) : 0;

	for (size_t i = 0; i < count; i++)
		if (!strcasecmp(word, boards[i].label))
			return false;
	return count;
}

size_t board_find(const char *word, struct board **boards)
{
	char *dir __autofree = word && strchr(word, '/') ? realpath(word, NULL) : NULL;
	size_t count, matches = 0;
	struct board board;

	if (dir && board_load(&board, dir)) {
		*boards = xzalloc(sizeof(board));
		**boards = board;
		return 1;
	}

	count = board_list(boards);
	if (!word || means_all_boards(word))
		return count;
	for (size_t i = 0; i < count; i++) {
		board = (*boards)[i];
		if (has_name(&board, word)) {
			**boards = board;
			return 1;
		}
		if (has_label_or_port(&board, word))
			(*boards)[matches++] = board;
	}
	return matches;
}

int board_fail_unknown(const char *word)
{
	struct board *boards __autofree = NULL;
	const size_t count = board_list(&boards);
	char *names __autofree = name_some(boards, count);

	if (!count)
		return fail("no board is attached%s; start with 'lcdboardctl setup PORT'",
			    file_exists(CLASS_DIR, ".") ? "" : ", and the module is not loaded");
	return fail("no board '%s'; -d takes a name, a label or a port (attached: %s)", word, names);
}

bool boards_share_a_line(const struct board *boards, size_t count)
{
	for (size_t i = 1; i < count; i++)
		if (!streq(boards[i].port, boards[0].port))
			return false;
	return true;
}

static int select_board(const struct args *args, bool any_set, struct board *board)
{
	const char *word = args->option[OPT_DEVICE];
	struct board *boards __autofree = NULL;
	const size_t count = board_find(word, &boards);
	char *names __autofree = name_some(boards, count);

	if (args->devices.count > 1)
		return fail_usage("this takes one board, so give -d once");
	if (!count)
		return board_fail_unknown(word);
	if (means_all_boards(word))
		return fail_usage("this takes one board, not all; pick one with -d: %s", names);
	if (count > 1 && !(any_set && boards_share_a_line(boards, count)))
		return fail_usage("there are several boards; pick one with -d: %s", names);
	*board = boards[0];
	return EXIT_DONE;
}

int board_select(const struct args *args, struct board *board)
{
	return select_board(args, false, board);
}

int board_select_line(const struct args *args, struct board *board)
{
	return select_board(args, true, board);
}

int board_repeated_requests(const struct board *board)
{
	const int count = file_number(board->dir, "repeated_requests");

	return count == UNTOLD ? -1 : count;
}

int board_run(const struct board *board, const struct args *args, board_job *job,
	      const void *context)
{
	const int before = board_repeated_requests(board);
	const int status = job(board, args, context);
	const int repeated = board_repeated_requests(board) - before;

	if (repeated >= NOISY_REPEATS)
		note("the line is noisy: %d requests had to be sent again. Noise can also change a setting; check the cable and its ground, or lower the baud rate",
		     repeated);
	return status;
}

bool board_in_standby(const struct board *board)
{
	return file_holds(board->dir, "soft_power", "0");
}

bool board_ignores(const struct board *board, int err)
{
	/* The status goes last, since reading the power may find the board gone. */
	return err == -ETIMEDOUT && !board_in_standby(board) &&
	       file_holds(board->dir, "status", "online");
}

void board_to_json(const struct board *board)
{
	char *status __autofree = file_text(board->dir, "status");
	char *baud __autofree = file_text(board->dir, "baud");
	char *quirks __autofree = file_text(board->dir, "quirks");
	int rate;

	json_string("name", board->name);
	json_string("model", board->model);
	json_string("status", status);
	json_string("port", board->port);
	if (baud && parse_int(baud, &rate))
		json_int("baud", rate);
	if (board->set_id != LCDBOARD_NO_SET_ID)
		json_int("set_id", board->set_id);
	if (board->label[0])
		json_string("label", board->label);
	json_words("quirks", quirks ?: "");
}
