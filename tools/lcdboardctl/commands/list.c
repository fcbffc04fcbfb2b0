// SPDX-License-Identifier: GPL-2.0
#include "base/json.h"
#include "base/message.h"
#include "board/board.h"
#include "config/binding.h"
#include "commands.h"

#define ROW "%-11s %-13s %-8s %-10s %-7s %-4s %s"

static void print_board(const struct board *board)
{
	char *status __autofree = file_text(board->dir, "status");
	char *baud __autofree = file_text(board->dir, "baud");
	char *quirks __autofree = file_text(board->dir, "quirks");
	char *set __autofree = NULL;

	if (board->set_id != LCDBOARD_NO_SET_ID)
		set = xasprintf("%d", board->set_id);
	printf(ROW "\n", board->name, board->model, status ?: "-", board->port, baud ?: "-",
	       set ?: "-", board->label[0] ? board->label : "-");
	if (quirks && *quirks)
		printf("  quirks: %s\n", quirks);
}

static void labels_to_json(const struct attachment *attachment)
{
	struct names list __autofree_names = attachment_values(attachment, OPT_SET_LABEL);

	json_object(option_name(OPT_SET_LABEL));
	for (size_t i = 0; i < list.count; i++) {
		char *text = list.name[i];
		const char *id = strsep(&text, "=");

		json_string(id, text);
	}
	json_end();
}

static void print_stored(const struct attachment *attachment)
{
	if (json_mode) {
		json_object(NULL);
		json_string("file", attachment->path);
		json_string("port", attachment->port);
		if (attachment->socket)
			json_string("socket", attachment->socket);
		for_each_board_option(id, attachment) {
			if (id == OPT_BAUD || id == OPT_NUMBER || id == OPT_BACKLIGHT_MIN)
				json_int(option_name(id), atoi(attachment->value[id]));
			else if (id == OPT_QUIRK)
				json_words(attachment_key(id), attachment->value[id]);
			else if (id == OPT_SET_LABEL)
				labels_to_json(attachment);
			else if (id == OPT_REAPPLY)
				json_bool(option_name(id), true);
			else
				json_string(option_name(id), attachment->value[id]);
		}
		json_end();
		return;
	}

	printf("%s:", attachment->port);
	for_each_board_option(id, attachment) {
		struct names values __autofree_names = attachment_values(attachment, id);

		for (size_t i = 0; i < values.count; i++) {
			printf(" --%s", option_name(id));
			if (options[id].value)
				printf(strchr(values.name[i], ' ') ? " \"%s\"" : " %s", values.name[i]);
		}
	}
	putchar('\n');
}

/* What a file can get wrong beyond its own lines. Allocated, or NULL. */
static char *check_entry(const struct store *store, const struct stored *entry)
{
	const struct attachment *own = &entry->attachment;
	const struct stored *rival = binding_rival(own, store, entry);

	if (entry->problem)
		return xstrdup(entry->problem);
	if (!entry->port.device && !strchr(own->port, '/') && !starts_with(own->port, "tty"))
		return xasprintf("%s: '%.40s' is no port of Linux; give its path, such as /dev/ttyS0",
				 own->path, own->port);
	for (const struct stored *other = store->entry; other != entry; other++)
		if (streq(own->port, other->attachment.port ?: "") ||
		    port_is_same(&entry->port, &other->port))
			return xasprintf("%s: %s has the same port; remove one of the two", own->path,
					 other->attachment.path);
	if (rival && rival < entry)
		return xasprintf("%s: %s has the same board number; change one of the two", own->path,
				 rival->attachment.path);
	return NULL;
}

static int list_saved(void)
{
	struct store store __autofree_store = store_load();
	bool *is_good __autofree = xzalloc((store.count + 1) * sizeof(*is_good));
	char *problems = NULL;

	for (size_t i = 0; i < store.ignored.count; i++)
		note("%s is ignored; only files named lcdboard*.conf attach a port",
		     store.ignored.name[i]);
	for (size_t i = 0; i < store.count; i++) {
		char *problem __autofree = check_entry(&store, &store.entry[i]);

		is_good[i] = !problem;
		if (problem)
			xappend(&problems, "%s%s", problems ? "\n" : "", problem);
	}

	if (json_mode && problems)
		json_object(NULL);
	if (json_mode)
		json_array(problems ? "saved" : NULL);
	for (size_t i = 0; i < store.count; i++)
		if (is_good[i])
			print_stored(&store.entry[i].attachment);
	if (json_mode)
		json_end();
	if (problems)
		return fail_within(problems);
	if (!json_mode && !store.count)
		note("nothing is stored; 'lcdboardctl attach --persist' stores a port");
	return EXIT_DONE;
}

static int list_boards(void)
{
	struct board *boards __autofree = NULL;
	size_t count = board_list(&boards);

	if (json_mode) {
		json_array(NULL);
		for (size_t i = 0; i < count; i++) {
			json_object(NULL);
			board_to_json(&boards[i]);
			json_end();
		}
		json_end();
	} else if (count) {
		printf(ROW "\n", "BOARD", "MODEL", "STATUS", "PORT", "BAUD", "SET", "LABEL");
		for (size_t i = 0; i < count; i++)
			print_board(&boards[i]);
	} else {
		note("no board is attached; start with 'lcdboardctl setup PORT'");
	}
	return EXIT_DONE;
}

int cmd_list(const struct args *args)
{
	return args->option[OPT_SAVED] ? list_saved() : list_boards();
}
