// SPDX-License-Identifier: GPL-2.0
/*
 * No file holds the step, and a level is rounded. But with backlight-max=N given, the highest level
 * is exactly step N. So a write goes through the driver, which keeps the line in order. A read is a
 * raw query, which shows the step whatever range the driver assumes.
 */
#include <errno.h>

#include "board/control.h"
#include "board/level.h"
#include "board/models.h"
#include "board/raw.h"
#include "step.h"

/* Two replies must agree, so this allows for three that are lost or damaged. */
#define MAX_QUERIES 5

char *quirks_with_top(const char *quirks, u8 top)
{
	const bool has_others = quirks && *quirks;

	return xasprintf("%s%s%s=%u", has_others ? quirks : "", has_others ? "," : "",
			 lcdboard_quirk_name(LCDBOARD_BACKLIGHT_MAX), top);
}

u8 quirks_top(const struct board *board, const char *quirks)
{
	struct lcdboard_quirks parsed;

	free(quirks_check(lcdboard_find_model(board->model), quirks ?: "", &parsed));
	return parsed.values[LCDBOARD_BACKLIGHT_MAX];
}

static int query_step(const struct board *board)
{
	const struct lcdboard_model *model = lcdboard_find_model(board->model);
	struct lcdboard_request request;
	struct bytes sent, heard;
	int err;

	lcdboard_request_init(&request, LCDBOARD_GET, lcdboard_find_role(model, LCDBOARD_ROLE_LEVEL));
	request.set_id = model_address(model, board->set_id);
	request.may_lack_echo = true;
	model->protocol->encode(&request);
	memcpy(sent.data, request.bytes, request.len);
	sent.len = request.len;

	do {
		err = raw_exchange(board, &sent, true, &heard);
	} while (err == -EINTR);
	if (err)
		return err;

	for (size_t len = heard.len; len; len--) {
		struct lcdboard_reply reply = {};

		if (model->protocol->decode(&request, heard.data, len, &reply) && !reply.refused &&
		    reply.wire <= model->protocol->max_step)
			return reply.wire;
	}
	return -EREMOTEIO;
}

int step_read(const struct board *board)
{
	int last_step = -1, err = -EIO;

	for (int i = 0; i < MAX_QUERIES; i++) {
		const int step = query_step(board);

		if (step >= 0 && step == last_step)
			return step;
		if (step < 0)
			err = step;
		else
			last_step = step;
	}
	return err;
}

static int write_file(const char *dir, const char *name, const char *text)
{
	int err;

	do {
		err = file_write_text(dir, name, text);
	} while (err == -EINTR);
	return err;
}

/* No signal ends this, since the search must still put the level back. */
static void let_driver_catch_up(const struct board *board)
{
	while (level_catch_up(board) == -EINTR)
		;
}

int step_write(const struct board *board, const char *quirks, u8 step)
{
	char *dir __autofree = xasprintf(BACKLIGHT_DIR "/%s", board->name);
	char *highest __autofree = file_text(dir, "max_brightness");
	/* No range ends at step 0, but level 0 is that step in every range. */
	char *range __autofree = quirks_with_top(quirks, step ?: 1);
	int held, err;

	if (!highest)
		return -ENODEV;
	err = write_file(board->dir, "quirks", range) ?:
	      write_file(dir, "brightness", step ? highest : "0");
	if (err)
		return err;

	let_driver_catch_up(board);
	held = step_read(board);
	return held < 0 ? held : held == step;
}

int step_set_quirks(const struct board *board, const char *quirks)
{
	const int err = write_file(board->dir, "quirks", quirks);

	if (!err)
		let_driver_catch_up(board);
	return err;
}
