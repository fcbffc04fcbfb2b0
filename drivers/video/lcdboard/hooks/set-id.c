// SPDX-License-Identifier: GPL-2.0
/*
 * The Set ID protocol: its toggles, its words with several codes, its commands that carry several
 * values, and its replies that look alike.
 */

#include "list.h"

/* The data of "dd" that switches a wall off, and that which no display may be sent. */
#define NO_WALL		0x00
#define LIKE_A_QUERY	0xff

/* Each value of a video wall, by its enum lcdboard_wall_part. */
struct wall {
	u8 parts[LCDBOARD_WALL_PARTS];
};

/**
 * struct set_id_state - one display
 * @prefix: the first letter of the latest command. The turn guards it.
 * @opcode: its second letter
 * @kept: what was written while the wall is off; 0 for a part that was not. Any size that is sent
 *	switches the wall on, so these wait here. Each may be read at any time.
 */
struct set_id_state {
	u8 prefix;
	u8 opcode;
	struct wall kept;
};

/* The inputs whose codes differ between "xb" and the old displays' "kb". */
static const struct {
	u8 xb;
	u8 kb;
} old_inputs[] = {
	{ 0x20, 2 }, { 0x40, 4 }, { 0x41, 5 }, { 0x60, 7 }, { 0x90, 8 }, { 0xa0, 9 },
};

/* The high digits of a socket's two codes. */
static const struct {
	u8 video;
	u8 pc;
} code_pairs[] = {
	{ 0x8, 0x7 }, { 0x9, 0xa }, { 0xc, 0xd },
};

static struct set_id_state *state_of(const struct lcdboard *board)
{
	return board->hook_state;
}

/* A toggle sends the opposite of what the board holds. */
static int send_toggle(struct lcdboard_job *job, const struct lcdboard_control *control)
{
	const struct lcdboard_control state = { .get = control->get, .opcode = control->opcode, .max = 1 };
	/* One wrong reply would make the toggle change nothing, so this insists on two. */
	struct lcdboard_value held = { .number = LCDBOARD_FAILED };

	return lcdboard_query(job, &state, &held, LCDBOARD_RETRY) ?:
	       lcdboard_send_code(job, control, 0, !held.number, LCDBOARD_ONCE);
}

/* Return: the socket's code for a PC or for video; @code itself for an input that has only one. */
static u32 code_of_type(u32 code, bool is_pc)
{
	for (size_t i = 0; i < ARRAY_SIZE(code_pairs); i++)
		if (code >> 4 == code_pairs[i].video || code >> 4 == code_pairs[i].pc)
			return (is_pc ? code_pairs[i].pc : code_pairs[i].video) << 4 | (code & 0xf);

	return code;
}

/* Select the socket that is shown again, by its other code. */
static int send_source_type(struct lcdboard_job *job, const struct lcdboard_control *control,
			    const struct lcdboard_value *value, enum lcdboard_retry retry)
{
	const struct lcdboard_control *source = job->board->roles[LCDBOARD_ROLE_SOURCE];
	/* One wrong reply would select another socket, so this insists on two. */
	struct lcdboard_value shown = { .number = LCDBOARD_FAILED };
	s32 number;
	u32 code;
	int ret;

	ret = lcdboard_query(job, source, &shown, retry);
	if (ret)
		return ret;

	code = code_of_type(shown.wire, value->number);
	if (code != shown.wire)
		ret = lcdboard_value_from_wire(source, code, &number) ? -EREMOTEIO :
		      lcdboard_send_code(job, source, number, code, retry);

	return ret ?: lcdboard_confirm_value(job, control, value, retry);
}

static void keep_wall(struct lcdboard *board, const struct wall *wall)
{
	for (unsigned int i = 0; i < LCDBOARD_WALL_PARTS; i++)
		WRITE_ONCE(state_of(board)->kept.parts[i], wall->parts[i]);
}

static void set_id_forget(struct lcdboard *board)
{
	keep_wall(board, &(struct wall){ });
}

static bool is_on(u32 tiles)
{
	return tiles >> 16;
}

/* Return: the wall as users see it, where @tiles is the display's reply. Its position may be 0. */
static struct wall wall_of(struct lcdboard *board, u32 tiles)
{
	const bool has_rows_first = lcdboard_quirk(board, LCDBOARD_WALL_ROWS_FIRST);
	const u8 first = (u8)(tiles >> 8) ?: 1, second = (u8)tiles ?: 1;
	struct wall wall = { {
		[LCDBOARD_WALL_ENABLE] = tiles >> 16,
		[LCDBOARD_WALL_COLUMNS] = has_rows_first ? second : first,
		[LCDBOARD_WALL_ROWS] = has_rows_first ? first : second,
	} };

	for (unsigned int i = 0; !is_on(tiles) && i < LCDBOARD_WALL_PARTS; i++)
		wall.parts[i] = READ_ONCE(state_of(board)->kept.parts[i]) ?: wall.parts[i];

	return wall;
}

/* Return: the data of "dd". A wall of one display is the same as none. */
static u8 size_code(const struct wall *wall)
{
	const u8 columns = wall->parts[LCDBOARD_WALL_COLUMNS], rows = wall->parts[LCDBOARD_WALL_ROWS];

	return wall->parts[LCDBOARD_WALL_ENABLE] && columns * rows > 1 ? columns << 4 | rows : NO_WALL;
}

/* Get the whole reply to "dz". A wrong one would be written back, so this insists on two. */
static int ask_tiles(struct lcdboard_job *job, u32 *tiles, enum lcdboard_retry retry)
{
	static const struct lcdboard_control dz = {
		.get = "", .prefix = 'd', .opcode = 'z', .form = LCDBOARD_FORM_WALL, .digits = 6,
		.max = 0x010f0f,
	};
	struct lcdboard_value held = { .number = LCDBOARD_FAILED };
	const int ret = lcdboard_query(job, &dz, &held, retry);

	*tiles = held.number;

	return ret ?: *tiles & 0xf0f0 ? -EREMOTEIO : 0;
}

/*
 * Send a wall's size, and ask for it. LG's manual and its clients differ on the order in the reply.
 * Return: 0, -EAGAIN if the reply has just shown the other order, or an errno.
 */
static int send_size(struct lcdboard_job *job, u8 size, enum lcdboard_retry retry)
{
	static const struct lcdboard_control dd = { .set = "", .prefix = 'd', .opcode = 'd' };
	struct lcdboard *board = job->board;
	struct wall wall;
	u32 tiles;
	int ret;

	if (size == LIKE_A_QUERY)
		return -EINVAL;

	ret = lcdboard_send_code(job, &dd, 0, size, retry);
	if (ret || size == NO_WALL)
		return ret;
	ret = ask_tiles(job, &tiles, retry);
	if (ret || !is_on(tiles))
		return ret ?: -EREMOTEIO;

	wall = wall_of(board, tiles);
	if (size_code(&wall) == size)
		return 0;
	if (size_code(&wall) != (u8)(size << 4 | size >> 4))
		return -EREMOTEIO;

	lcdboard_learn(board, LCDBOARD_WALL_ROWS_FIRST, !lcdboard_quirk(board, LCDBOARD_WALL_ROWS_FIRST));

	return -EAGAIN;
}

/* Change one part of the wall that the display reported as @tiles. Return: as send_size(). */
static int change_wall(struct lcdboard_job *job, const struct lcdboard_control *control, s32 number,
		       u32 tiles, enum lcdboard_retry retry)
{
	const struct lcdboard_control *position = lcdboard_find_control(job->board->model, "wall/position");
	struct wall wall = wall_of(job->board, tiles);
	u8 place;
	int ret = 0;

	wall.parts[control->slot] = number;
	place = wall.parts[LCDBOARD_WALL_POSITION];

	if (size_code(&wall) == NO_WALL) {
		if (is_on(tiles))
			ret = send_size(job, NO_WALL, retry);
		if (ret)
			return ret;
		keep_wall(job->board, &wall);

		/* The cache learns of a write only if something was sent. */
		return lcdboard_refresh(job, control, LCDBOARD_ASK_BOARD, &(struct lcdboard_value){ }, retry);
	}

	if (!is_on(tiles) || control != position)
		ret = send_size(job, size_code(&wall), retry);
	if (ret)
		return ret;
	set_id_forget(job->board);

	return place ? lcdboard_send_code(job, position, place, place, retry) : 0;
}

static int send_wall(struct lcdboard_job *job, const struct lcdboard_control *control, s32 number,
		     enum lcdboard_retry retry)
{
	u32 tiles;
	int ret = ask_tiles(job, &tiles, retry) ?: change_wall(job, control, number, tiles, retry);

	/* The size that was to stay was taken from the wrong byte, so the write is made anew. */
	if (ret == -EAGAIN)
		ret = change_wall(job, control, number, tiles, retry);

	return ret == -EAGAIN ? -EREMOTEIO : ret;
}

static int set_id_send_value(struct lcdboard_job *job, const struct lcdboard_control *control,
			     const struct lcdboard_value *value, enum lcdboard_op op,
			     enum lcdboard_retry retry)
{
	const struct lcdboard_word *other = NULL;
	int ret;

	/* What these send depends on what the display holds. */
	if ((control->flags & (LCDBOARD_TOGGLE | LCDBOARD_SHARES_COMMAND)) &&
	    lcdboard_quirk(job->board, LCDBOARD_WRITE_ONLY))
		return -EOPNOTSUPP;
	if (control->flags & LCDBOARD_TOGGLE)
		return send_toggle(job, control);
	if (control->form == LCDBOARD_FORM_SOURCE_TYPE)
		return send_source_type(job, control, value, retry);
	if (control->groups & LCDBOARD_G_WALL)
		return send_wall(job, control, value->number, retry);

	ret = lcdboard_send_value(job, control, value, op, retry);
	if (!(control->flags & LCDBOARD_HAS_ALTERNATES) || lcdboard_standby_assumed(job->board))
		return ret;

	while (ret == -EREMOTEIO && (other = lcdboard_other_code(control, value->number, other)))
		ret = lcdboard_send_code(job, control, value->number, other->wire, LCDBOARD_ONCE);

	return ret;
}

/*
 * A reply names only the second letter of its command, and may come twice. The copy would pass
 * for the reply to another command with that letter, unless a ping comes between the two.
 */
static bool set_id_needs_ping(struct lcdboard *board, const struct lcdboard_request *request)
{
	const struct set_id_state *latest = state_of(board);

	return request->opcode == latest->opcode && request->control->prefix != latest->prefix;
}

/* Exchange a request about the source with "kb", whose codes the rest of the driver never sees. */
static int exchange_by_kb(struct lcdboard_job *job, const struct lcdboard_request *request,
			  struct lcdboard_reply *reply, unsigned int timeout_ms)
{
	static const struct lcdboard_control kb = { .get = "", .set = "", .prefix = 'k', .opcode = 'b' };
	struct lcdboard_request old = *request;
	int ret;

	old.control = &kb;
	for (size_t i = 0; i < ARRAY_SIZE(old_inputs); i++)
		if (request->wire == old_inputs[i].xb)
			old.wire = old_inputs[i].kb;
	job->board->model->protocol->encode(&old);
	old.reply_len = request->reply_len;

	ret = lcdboard_exchange(job, &old, reply, timeout_ms);
	for (size_t i = 0; !ret && i < ARRAY_SIZE(old_inputs); i++)
		if (reply->wire == old_inputs[i].kb)
			reply->wire = old_inputs[i].xb;

	return ret;
}

/* Leave only the control's own value in the reply to a query of a command that it shares. */
static void take_share(struct lcdboard *board, const struct lcdboard_control *control,
		       struct lcdboard_reply *reply)
{
	const u8 kept_position = READ_ONCE(state_of(board)->kept.parts[LCDBOARD_WALL_POSITION]);

	if (control->form == LCDBOARD_FORM_SOURCE_TYPE) {
		reply->wire = code_of_type(reply->wire, false) != reply->wire;
	} else if (control->form == LCDBOARD_FORM_WALL && !reply->refused) {
		/* The display's own menu may have switched the wall on. */
		if (is_on(reply->wire))
			set_id_forget(board);
		reply->wire = wall_of(board, reply->wire).parts[control->slot];
	} else if (control->slot == LCDBOARD_WALL_POSITION && reply->refused && kept_position) {
		*reply = (struct lcdboard_reply){ .wire = kept_position };
	}
}

static int set_id_exchange(struct lcdboard_job *job, struct lcdboard_request *request,
			   struct lcdboard_reply *reply, unsigned int timeout_ms)
{
	const struct lcdboard_control *control = request->control;
	struct lcdboard *board = job->board;
	int ret;

	state_of(board)->prefix = control->prefix;
	state_of(board)->opcode = request->opcode;

	if (control->prefix == 'x' && control->opcode == 'b' && lcdboard_quirk(board, LCDBOARD_SOURCE_BY_KB))
		ret = exchange_by_kb(job, request, reply, timeout_ms);
	else
		ret = lcdboard_exchange(job, request, reply, timeout_ms);

	if (!ret && request->op == LCDBOARD_GET && (control->flags & LCDBOARD_SHARES_COMMAND))
		take_share(board, control, reply);

	return ret;
}

const struct lcdboard_hooks lcdboard_set_id_hooks = {
	.state_size = sizeof(struct set_id_state),
	.forget = set_id_forget,
	.send_value = set_id_send_value,
	.needs_ping = set_id_needs_ping,
	.exchange = set_id_exchange,
};
