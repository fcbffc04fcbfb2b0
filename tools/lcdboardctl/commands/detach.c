// SPDX-License-Identifier: GPL-2.0
#include "base/json.h"
#include "base/message.h"
#include "board/board.h"
#include "config/driver.h"
#include "config/store.h"
#include "commands.h"

static void print_result(const char *what, const char *name)
{
	if (json_mode) {
		json_object(NULL);
		json_string(what, name);
		json_end();
	} else {
		printf("%s %s\n", what, name);
	}
}

static int forget(const struct stored *entry)
{
	if (store_remove(entry))
		return EXIT_FAILED;
	print_result("removed", entry->attachment.path);
	return EXIT_DONE;
}

static int detach(const char *tty)
{
	char *problem = driver_detach(tty);

	if (problem)
		return fail_with(problem);
	print_result("detached", tty);
	return EXIT_DONE;
}

static int detach_one(const char *word, const struct store *store, bool forgets)
{
	struct board *boards __autofree = NULL;
	struct port port;
	const bool found = port_find_board(word, &port);
	const struct stored *entry = found ? store_find_port(store, &port) : NULL;
	const size_t count = found ? board_list_port(port.name, &boards) : 0;

	if (!count) {
		entry = entry ?: store_find_word(store, word);
		if (entry && forgets)
			return forget(entry);
		if (entry)
			return fail("%s is not attached, but %s will bring it back; add --forget to remove that",
				    word, entry->attachment.path);
		return fail("%s is not attached; 'lcdboardctl list%s' shows what is", word,
			    forgets ? " --saved" : "");
	}

	if (!port.device)
		return fail("%s is described by the firmware, so it cannot be detached; unbind %s from the driver in /sys/bus/serial/drivers",
			    boards[0].name, port.name);
	if (detach(port.name))
		return EXIT_FAILED;
	if (count > 1)
		note("that is all %zu displays on %s, from %s to %s", count, port.name, boards[0].name,
		     boards[count - 1].name);
	if (entry && forgets)
		return forget(entry);
	if (entry)
		note("%s remains, and brings it back after a reboot or a replug; add --forget to remove that",
		     entry->attachment.path);
	return EXIT_DONE;
}

static int detach_all(const struct store *store, bool forgets)
{
	struct board *boards __autofree = NULL;
	size_t count = board_list(&boards);
	struct port port;

	for (size_t i = 0; i < count; i++)
		if (file_exists(boards[i].dir, "model") && !port_find(boards[i].port, &port) &&
		    detach(boards[i].port))
			return EXIT_FAILED;
	for_each_stored(entry, store)
		if (forgets && forget(entry))
			return EXIT_FAILED;
	return EXIT_DONE;
}

int cmd_detach(const struct args *args)
{
	struct store store __autofree_store = store_load();
	const bool forgets = args->option[OPT_FORGET];
	int status;

	if (!args->count == !args->option[OPT_ALL])
		return fail_usage("detach takes either a PORT or --all");

	if (json_mode)
		json_array(NULL);
	status = args->count ? detach_one(args->word[0], &store, forgets) :
			       detach_all(&store, forgets);
	if (json_mode && !status)
		json_end();
	return status;
}
