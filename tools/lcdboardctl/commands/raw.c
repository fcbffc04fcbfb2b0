// SPDX-License-Identifier: GPL-2.0
#include <linux/lcdboard/protocol.h>

#include "base/json.h"
#include "base/message.h"
#include "board/raw.h"
#include "commands.h"

static int read_request(const struct args *args, struct bytes *request)
{
	for (int i = 0; i < args->count; i++)
		if (!bytes_parse(request, args->word[i]) && request->len <= LCDBOARD_REQUEST_MAX)
			return fail("'%.40s' is not hex; give two digits for each byte, as in 'C8 3F'",
				    args->word[i]);
	if (!request->len || request->len > LCDBOARD_REQUEST_MAX)
		return fail("the request is %s; it takes 1 to %d bytes",
			    request->len ? "too long" : "empty", LCDBOARD_REQUEST_MAX);
	return EXIT_DONE;
}

int cmd_raw(const struct args *args)
{
	char *sent __autofree = NULL, *heard __autofree = NULL;
	struct bytes request = {}, reply;
	struct board board;
	int err = read_request(args, &request) ?: board_select_line(args, &board);

	if (err)
		return err;
	err = raw_exchange(&board, &request, false, &reply);
	if (err)
		return fail_with(raw_explain(&board, err));

	sent = bytes_format(&request);
	heard = bytes_format(&reply);
	if (json_mode) {
		json_object(NULL);
		json_string("board", board.name);
		json_string("request", sent);
		json_string("reply", heard);
		json_end();
	} else {
		puts(heard);
	}
	return EXIT_DONE;
}
