// SPDX-License-Identifier: GPL-2.0
#include "base/json.h"
#include "base/message.h"
#include "binding.h"
#include "group.h"
#include "parallel.h"

static bool names_missing_port(const char *word)
{
	struct store store __autofree_store = store_load();

	for_each_stored(entry, &store)
		if (stored_is_called(entry, word) &&
		    (!entry->port.device || !binding_exists(&entry->port)))
			return true;
	return false;
}

static void add_board(struct board_group *group, const struct board *board)
{
	for (size_t i = 0; i < group->count; i++)
		if (streq(group->board[i].name, board->name))
			return;
	group->board = xgrow(group->board, group->count, sizeof(*board));
	group->board[group->count++] = *board;
}

/* @word is NULL for every board. */
static int add_word(struct board_group *group, const char *word)
{
	struct board *boards __autofree = NULL;
	const size_t count = board_find(word, &boards);
	const bool is_all = !word || means_all_boards(word);
	bool is_missing;

	group->is_several |= is_all || count > 1;
	is_missing = !is_all && group->is_several && names_missing_port(word);
	if (!count && !is_missing)
		return board_fail_unknown(word);

	if (is_missing)
		names_add(&group->missing, xstrdup(word));
	/* That file may be left from a replaced adapter, so the one board's result keeps its form. */
	if (!group->is_several && !strcasecmp(word, boards->label) && names_missing_port(word))
		note("a stored port with the label '%s' is not attached; 'lcdboardctl list --saved' shows it",
		     word);
	for (size_t i = 0; i < count; i++)
		add_board(group, &boards[i]);
	return EXIT_DONE;
}

int group_select(const struct args *args, struct board_group *group)
{
	int status = EXIT_DONE;

	*group = (struct board_group){ .is_several = args->devices.count > 1 };
	if (!args->devices.count)
		return add_word(group, NULL);
	for (size_t i = 0; !status && i < args->devices.count; i++)
		status = add_word(group, args->devices.name[i]);
	return status;
}

static bool is_attached(const char *word, bool is_in_list)
{
	struct board *boards __autofree = NULL;
	const size_t count = board_find(word, &boards);
	char *missing __autofree = means_all_boards(word) ? binding_missing() : NULL;

	if (!count || missing)
		return false;
	return !word || (count == 1 && !is_in_list) || !names_missing_port(word);
}

bool group_is_attached(const struct args *args)
{
	for (size_t i = 0; i < args->devices.count; i++)
		if (!is_attached(args->devices.name[i], args->devices.count > 1))
			return false;
	return args->devices.count || is_attached(NULL, false);
}

int group_run(const struct board_group *group, const struct args *args, board_job *job,
	      const void *context)
{
	int status;

	if (json_mode)
		json_array(NULL);
	status = parallel_run(job, context, group->board, group->count, args);
	for (size_t i = 0; i < group->missing.count; i++) {
		json_keep();
		message_set_board(group->missing.name[i]);
		fail("its stored port is not attached; 'lcdboardctl list --saved' shows it");
		status = status ?: EXIT_FAILED;
	}
	message_set_board(NULL);
	if (json_mode)
		json_end();
	return status;
}

void group_free(struct board_group *group)
{
	free(group->board);
	names_free(&group->missing);
	*group = (struct board_group){};
}

int board_each(const struct args *args, board_job *job, const void *context)
{
	struct board_group group __autofree_group = {};
	struct board board;
	int status;

	if (!args->devices.count)
		return board_select(args, &board) ?: board_run(&board, args, job, context);

	status = group_select(args, &group);
	if (status)
		return status;
	if (group.is_several)
		return group_run(&group, args, job, context);
	return board_run(group.board, args, job, context);
}
