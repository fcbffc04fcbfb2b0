// SPDX-License-Identifier: GPL-2.0
/* Which board is under test, and how boards and the module come and go. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"

const char *test_board(void)
{
	return getenv("LCDBOARD_DEVICE") ?: "lcdboard0";
}

const char *test_model(void)
{
	static __thread char model[NAME_SIZE];
	const char *given = getenv("LCDBOARD_MODEL");

	if (given)
		return given;
	if (!model[0])
		board_read(test_board(), "model", model, sizeof(model));
	return model;
}

bool model_is(const char *model)
{
	return !strcmp(test_model(), model);
}

const char *test_address(void)
{
	return getenv("LCDBOARD_ADDRESS");
}

int port_attach(const char *tty, const char *format, ...)
{
	va_list args;
	char *words;
	int error;

	va_start(args, format);
	words = vformat(format, args);
	va_end(args);
	error = file_write(BOARD_CLASS "/attach", "%s %s", tty, words);
	free(words);
	return error;
}

int port_detach(const char *tty)
{
	return file_write(BOARD_CLASS "/detach", "%s", tty);
}

struct search {
	const char *tty;
	char *board;
};

static void keep_lowest(const char *path, void *data)
{
	const char *name = strrchr(path, '/') + 1;
	struct search *search = data;

	if (!strcmp(board_get(name, "port"), search->tty) &&
	    (!search->board[0] || strverscmp(name, search->board) < 0))
		snprintf(search->board, NAME_SIZE, "%s", name);
}

int port_board(const char *tty, char board[NAME_SIZE])
{
	board[0] = '\0';
	find_paths(BOARD_CLASS "/lcdboard[0-9]*", keep_lowest, &(struct search){ tty, board });
	return board[0] ? 0 : -ENODEV;
}

const char *spare_tty(void)
{
	return getenv("LCDBOARD_SPARE_TTY");
}

int spare_attach(const char *model, unsigned int baud, char board[NAME_SIZE])
{
	const char *tty = spare_tty();
	int error;

	if (!tty)
		return -ENODEV;
	error = sim_do("spare", "model %s", model);
	if (!error && baud)
		error = sim_do("spare", "baud %u", baud) ?:
			port_attach(tty, "model=%s baud=%u", model, baud);
	else if (!error)
		error = port_attach(tty, "model=%s", model);
	return error ?: port_board(tty, board);
}

int spare_detach(void)
{
	return spare_tty() ? port_detach(spare_tty()) : -ENODEV;
}

bool usb_present(void)
{
	return sim_present() && getenv("LCDBOARD_USB");
}

int usb_plug(char tty[NAME_SIZE])
{
	return sim_do("host", "plug") ?: WAIT_FOR(usb_find(tty)) ? 0 : -ETIMEDOUT;
}

int usb_unplug(void)
{
	char tty[NAME_SIZE];

	return sim_do("host", "unplug") ?: WAIT_FOR(!usb_find(tty)) ? 0 : -ETIMEDOUT;
}

int module_reload(const char *parameters)
{
	return module_unload() ?: module_load(parameters);
}

int prove_settings(const char *board)
{
	static const char *const settings[][2] = {
		{ "brightness", "21" }, { "contrast", "21" }, { "sharpness", "1" }, { "source", "dvi" },
		{ "source", "vga" }, { "audio/mute", "1" }, { "audio/mute", "0" },
		{ "audio/volume", "21" }, { "color/red", "21" }, { "color/green", "21" },
		{ "color/blue", "21" }, { "color/space", "srgb" }, { "color/space", "full" },
		{ "color/temperature", "6500" }, { "geometry/phase", "21" },
	};
	int error = 0;

	if (strcmp(board_get(board, "model"), "po-series"))
		return 0;
	for (size_t i = 0; i < sizeof(settings) / sizeof(*settings) && !error; i++)
		error = board_write(board, settings[i][0], "%s", settings[i][1]);
	return error;
}
