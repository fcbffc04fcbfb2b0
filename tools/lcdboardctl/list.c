// SPDX-License-Identifier: GPL-2.0
#include "board.h"
#include "commands.h"
#include "json.h"
#include "message.h"

#define ROW "%-11s %-10s %-8s %-10s %-7s %-4s %s"

static void print_board(const struct board *board)
{
	char *status __autofree = file_text(board->dir, "status");
	char *baud __autofree = file_text(board->dir, "baud");
	char *set __autofree = board->set_id ? xasprintf("%d", board->set_id) : NULL;

	printf(ROW "\n", board->name, board->model, status ?: "-", board->port, baud ?: "-",
	       set ?: "-", board->label[0] ? board->label : "-");
}

int cmd_list(const struct args *args)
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
		note("no board is attached; start with 'lcdboardctl detect PORT'");
	}
	return EXIT_DONE;
}
