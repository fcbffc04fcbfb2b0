// SPDX-License-Identifier: GPL-2.0
/* Plays records back. The model still carries out each request; only its reply is replaced. */

#include <string.h>

#include "replay.h"

#define HIGHEST_STEP	0xff

bool bytes_start_with(const struct recorded *bytes, const u8 *start, size_t len)
{
	return bytes->len >= len && !memcmp(bytes->data, start, len);
}

/* What does not fit is left out. */
static void append(struct recorded *bytes, const u8 *more, size_t len)
{
	len = min(len, sizeof(bytes->data) - bytes->len);
	memcpy(bytes->data + bytes->len, more, len);
	bytes->len += len;
}

struct record *replay_find(struct replay *replay, const u8 *request, size_t len)
{
	for_each_record(record, replay)
		if (record->request.len == len && bytes_start_with(&record->request, request, len))
			return record;

	return NULL;
}

/* Whether these bytes are no recorded request yet, but more could make them one. */
bool replay_awaits(struct replay *replay, const u8 *start, size_t len)
{
	for_each_record(record, replay)
		if (bytes_start_with(&record->request, start, len))
			return !replay_find(replay, start, len);

	return false;
}

static bool read_reply(struct chain *chain, const struct record *record, const struct recorded *reply,
		       struct reading *reading)
{
	*reading = (struct reading){ .board = chain->boards };

	return reply->len && chain->model->read_reply(&record->request, reply, reading);
}

static void load_value(struct chain *chain, const struct record *record)
{
	const struct key *key;
	struct reading r;

	if (!read_reply(chain, record, &record->reply, &r) || !r.understood)
		return;

	key = r.setting->key;
	if (key_is(key, "backlight")) {
		chain->widened_top = 0;
		if (r.value > 0 && r.value <= HIGHEST_STEP &&
		    !board_takes(r.board, key, r.value, false))
			chain->widened_top = r.value;
	}

	if (!key->derive && board_takes(r.board, key, r.value, false))
		board_store(r.board, r.setting, r.cell, r.value);
}

/* Makes the model follow the records, after they have changed. */
void replay_load(struct chain *chain)
{
	struct replay *replay = chain->replay;
	u64 chosen = chain->styles & ~replay->styles;

	replay->styles = chain->model->infer_styles ? chain->model->infer_styles(chain) : 0;
	replay->styles = (replay->styles | replay->noted) & chain->model->styles & ~chosen;
	chain->widened_top = 0;
	chain_restyle(chain, chosen | replay->styles);

	/* Twice, since a later record, such as the source, may say where an earlier one belongs. */
	for (int pass = 0; pass < 2; pass++)
		for_each_record(record, replay)
			load_value(chain, record);

	for_each_record(record, replay) {
		struct reading r;

		record->cell = NULL;
		if (!read_reply(chain, record, &record->reply, &r))
			continue;

		r.cell->written = false;
		record->cell = r.cell;
		record->loaded = board_value(r.board, r.setting, r.cell);
	}
}

/* The first @len bytes of the chain's frame are a request. */
void replay_begin(struct chain *chain, size_t len)
{
	chain->replay->playing = replay_find(chain->replay, chain->frame, len);
	chain->replay->own.len = 0;
}

/* Whether a reply of the model must be held back. */
bool replay_holds(struct chain *chain, const void *reply, size_t len)
{
	struct replay *replay = chain->replay;

	if (replay->playing && !replay->own.len)
		append(&replay->own, reply, len);

	return replay->playing;
}

static bool outdated(const struct record *record, const struct reading *r)
{
	return r->cell != record->cell || r->cell->written ||
	       board_value(r->board, r->setting, r->cell) != record->loaded;
}

/* Ends the request. False if it was not recorded, or if it gets no reply. */
bool replay_finish(struct chain *chain, struct recorded *reply)
{
	const struct record *record = chain->replay->playing;
	const struct recorded *own = &chain->replay->own;
	struct reading old, new;
	size_t sent;

	chain->replay->playing = NULL;
	if (!record || board_is_silenced(chain->boards) ||
	    !(chain->subject || board_hears(chain->boards, NULL)))
		return false;

	/* A board that echoes each byte has sent the request back already. */
	sent = chain->echoed &&
	       bytes_start_with(&record->reply, record->request.data, record->request.len) ?
	       record->request.len : 0;
	reply->len = 0;

	if (read_reply(chain, record, &record->reply, &old) && outdated(record, &old) &&
	    read_reply(chain, record, own, &new)) {
		append(reply, record->reply.data + sent, old.start - sent);
		append(reply, own->data + new.start, new.end - new.start);
		sent = old.end;
	}
	append(reply, record->reply.data + sent, record->reply.len - sent);

	return reply->len;
}
