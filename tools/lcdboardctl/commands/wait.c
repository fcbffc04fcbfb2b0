// SPDX-License-Identifier: GPL-2.0
/* The wait command. At boot a board may not be attached yet, so it waits for that too. */
#include <errno.h>
#include <unistd.h>

#include "base/json.h"
#include "base/message.h"
#include "board/presence.h"
#include "config/binding.h"
#include "config/group.h"
#include "commands.h"

#define CHECK_MS 100

static int wait_for(const struct board *board, const struct args *args, const void *deadline)
{
	int err;

	/* An adapter that is plugged in again brings the board back under its name. */
	while ((err = board_wait_online(board, *(const long long *)deadline)) == -ENODEV &&
	       now_ms() < *(const long long *)deadline)
		usleep(CHECK_MS * 1000);

	if (err == -ENODEV)
		return fail("%s is gone; its port was detached or unplugged", board->name);
	if (err)
		return fail_with(board_explain_silence(board));
	if (json_mode) {
		json_object(NULL);
		board_to_json(board);
		json_end();
	}
	return EXIT_DONE;
}

int cmd_wait(const struct args *args)
{
	const char *word = args->devices.count > 1 ? "each board" : args->option[OPT_DEVICE];
	long long deadline;

	if (!parse_deadline(args->option[OPT_TIMEOUT], &deadline))
		return fail_usage("--timeout takes a number of seconds, such as 30 or 0.5");

	while (!group_is_attached(args) && now_ms() < deadline) {
		progress("waiting for %s to be attached", word ?: "a board");
		usleep(CHECK_MS * 1000);
	}
	progress("waiting for an answer");
	return board_each(args, wait_for, &deadline) ?: binding_note_missing(args);
}
