// SPDX-License-Identifier: GPL-2.0
/* The boards that a site should have: those that are attached, and those that are only stored. */
#include <errno.h>

#include "base/message.h"
#include "base/process.h"
#include "config/binding.h"
#include "health.h"

/* The attached boards come first. */
struct roll {
	struct board *board;
	size_t count;
	size_t attached;
};

static bool has_name(const struct roll *roll, const char *name)
{
	for (size_t i = 0; i < roll->count; i++)
		if (streq(roll->board[i].name, name))
			return true;
	return false;
}

/* A file that cannot be read names no port, but it is named after its first board. */
static bool is_attached(const struct roll *roll, const struct stored *entry)
{
	char *name __autofree = xstrdup(basename(entry->attachment.path));

	if (entry->attachment.port)
		return entry->port.device && binding_exists(&entry->port);
	*strrchr(name, '.') = '\0';
	return has_name(roll, name);
}

static void add_missing(struct roll *roll, const struct attachment *attachment)
{
	const int first = attachment_number(attachment);
	struct set_ids ids = {};
	int set_id = -1;

	set_ids_parse(&ids, attachment->value[OPT_SET_IDS] ?: "");
	for (int i = 0; i < attachment_boards(attachment); i++) {
		char *label __autofree = NULL;
		struct board board = { .number = first + i, .set_id = LCDBOARD_NO_SET_ID };

		set_id = set_ids_from(&ids, set_id + 1);
		label = attachment_label(attachment, set_id);

		/* Prometheus refuses two series of one name, so the file stands in for a name in use. */
		snprintf(board.name, sizeof(board.name), "lcdboard%d", board.number);
		if (first < 0 || has_name(roll, board.name))
			snprintf(board.name, sizeof(board.name), "%s", basename(attachment->path));
		if (has_name(roll, board.name))
			continue;

		snprintf(board.model, sizeof(board.model), "%s", attachment->value[OPT_MODEL] ?: "");
		snprintf(board.port, sizeof(board.port), "%s", attachment->port ?: "");
		snprintf(board.label, sizeof(board.label), "%s", label ?: "");
		roll->board = xgrow(roll->board, roll->count, sizeof(board));
		roll->board[roll->count++] = board;
	}
}

static struct roll call_roll(void)
{
	struct store store __autofree_store = store_load();
	struct roll roll = {};

	roll.attached = board_list(&roll.board);
	roll.count = roll.attached;
	for_each_stored(entry, &store)
		if (!is_attached(&roll, entry))
			add_missing(&roll, &entry->attachment);
	return roll;
}

/* Sets @is_picked for each board that @word stands for. Returns whether there is one. */
static bool pick(const struct roll *roll, const char *word, bool *is_picked)
{
	const bool is_all = roll->attached ? means_all_boards(word) : !strcasecmp(word, "all");
	struct board *found __autofree = NULL;
	const size_t count = board_find(word, &found);
	bool has_any = false;

	for (size_t i = 0; i < roll->count; i++) {
		const struct board *board = &roll->board[i];
		bool is_meant = is_all;

		if (i >= roll->attached)
			is_meant |= board_is_called(board, word) || streq(word, basename(board->port));
		for (size_t j = 0; j < count; j++)
			is_meant |= streq(found[j].name, board->name);
		is_picked[i] |= is_meant;
		has_any |= is_meant;
	}
	return has_any;
}

int site_select(const struct args *args, struct site *site)
{
	const struct roll roll = call_roll();
	struct board *boards __autofree = roll.board;
	bool *is_picked __autofree = xzalloc((roll.count + 1) * sizeof(*is_picked));

	for (size_t i = 0; i < args->devices.count; i++)
		if (!pick(&roll, args->devices.name[i], is_picked))
			return board_fail_unknown(args->devices.name[i]);

	*site = (struct site){ .health = process_share((roll.count + 1) * sizeof(*site->health)) };
	if (!site->health)
		return fail("cannot get memory: %s", strerror(errno));
	for (size_t i = 0; i < roll.count; i++)
		if (is_picked[i] || !args->devices.count)
			site->health[site->count++] = (struct health){
				.board = boards[i],
				.reach = i < roll.attached ? REACH_UNKNOWN : REACH_MISSING,
			};
	return EXIT_DONE;
}
