/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARD_SIM_BOARD_H
#define LCDBOARD_SIM_BOARD_H

/*
 * The simulated boards: their settings, and the protocols that reach them.
 * Nothing here knows about ports or pacing, and nothing is shared with the
 * driver, so that a wrong number in one shows up against the other.
 */

#include <linux/kernel.h>

#include "style.h"
#include "units.h"

#define MODEL_NAMES	"g19al-02, sgx-1920, galaxy-4, po-series, lg-signage, lg-tv, " \
			"digital-view, nec-multisync and samsung-mdc"
#define MAX_SET_ID	1000
#define MAX_KEYS	160
#define MAX_FRAME	64
#define TEXT_LINES	4
#define TEXT_LENGTH	34
#define CURVE_POINTS	256
#define TEMPERATURES	5
#define HISTORY_LENGTH	65536

/* An input code that is in no maker's list. */
#define UNLISTED_INPUT	0xb5

/* Stands for the source or the colour temperature that is now selected. */
#define SELECTED	(-1)

/* The requests that a key understands. */
enum form {
	FORM_SET		= BIT(0),
	FORM_QUERY		= BIT(1),
	FORM_READ		= BIT(2),	/* a query with no argument */
	FORM_RUN		= BIT(3),
	FORM_CLEAR		= BIT(4),
	FORM_MAX		= BIT(5),
	FORM_MIN		= BIT(6),
	FORM_SET_SOURCE		= BIT(7),
	FORM_QUERY_SOURCE	= BIT(8),
	FORM_STEP		= BIT(9),
	FORM_RESET		= BIT(10),
};

#define SOURCE_FORMS	(FORM_MAX | FORM_MIN | FORM_SET_SOURCE | FORM_QUERY_SOURCE)

enum key_flag {
	KEY_MEASURED	= BIT(0),	/* not a setting: no reset, no digest */
	KEY_KEPT	= BIT(1),	/* survives every reset */
	KEY_COLOR	= BIT(2),	/* survives the SGX-1920's lesser reset */
	KEY_BY_SOURCE	= BIT(3),
	KEY_BY_TEMP	= BIT(4),
	KEY_CURVE	= BIT(5),
	KEY_ANY_CASE	= BIT(6),	/* of its prefix */
	KEY_LINK	= BIT(7),	/* upkeep of the line: left out of the totals */
	KEY_BY_MODE	= BIT(8),	/* one value for each picture mode */
	KEY_INVERTED	= BIT(9),	/* 0 is sent as 1, and 1 as 0 */
	KEY_HEX_CODED	= BIT(10),	/* of its string */
	KEY_OPTIONAL	= BIT(11),	/* never missing, since a driver has no use for it */
};

/* How the arguments and the answer of an SGX-1920 or Galaxy 4 command are laid out. */
enum layout {
	LAYOUT_NUMBER,
	LAYOUT_SOURCE,
	LAYOUT_BUTTON,
	LAYOUT_SEEK,
	LAYOUT_CURVE,
	LAYOUT_TEXT,
	LAYOUT_MARK,
	LAYOUT_AVAILABLE,
	LAYOUT_REFRESH,
	LAYOUT_FIRMWARE,
	LAYOUT_DECIMAL,
	LAYOUT_MEMORY,
};

enum tally {
	TALLY_QUERIES,
	TALLY_WRITES,
	TALLY_REDUNDANT,
	TALLY_REFUSED,
	TALLY_ACTIONS,
	TALLIES
};

enum outcome {
	TAKEN,
	REFUSED,
	INVALID,
};

/* What an observer is told. A request comes before its effects, and a change after. */
enum sight {
	SAW_QUERY,
	SAW_WRITE,
	SAW_ACTION,
	SAW_CHANGE,
	SAW_DAMAGED_REQUEST,
	SAW_DAMAGED_REPLY,
	SAW_LOST_REPLY,
	SAW_LATE_REPLY,
	SAW_CUT_REPLY,
};

struct board;
struct recorded;
struct chain;
struct reading;
struct replay;
struct set_id_dialect;

struct choice {
	int value;
	const char *word;
};

/**
 * struct key - one setting, measurement or action of a model
 * @name: the same for the same idea on every model
 * @alias: a second name, where one setting does two jobs
 * @code: its opcode or command letter; the Set opcode on the PO Series
 * @get_code: the PO Series' Get or key opcode
 * @prefix: what follows the opcode; on the PO Series, the label of the answer;
 *	on an LG display, the letter before @code
 * @selector: if not 0, a field of an LG or MDC request that comes before the value
 * @digits: the width of the value on the wire
 * @forms: see &enum form
 * @flags: see &enum key_flag
 * @layout: see &enum layout
 * @min: the lowest value; below zero means two's complement
 * @max: the highest value
 * @step: the distance between values, if more than 1
 * @initial: the factory value; for an action with a Set ID, the data that runs it
 * @string: if set, the value is text, and this is the factory one
 * @only: if set, the only values, as digits in base 36
 * @choices: if set, the only values, with their names; ends with a NULL word
 * @derive: computes a value that follows from others
 * @run: does an action, and tells whether it worked
 */
struct key {
	const char *name;
	const char *alias;
	u8 code;
	u8 get_code;
	const char *prefix;
	u8 selector;
	u8 digits;
	unsigned int forms;
	unsigned int flags;
	enum layout layout;
	int min;
	int max;
	int step;
	int initial;
	const char *string;
	const char *only;
	const struct choice *choices;
	int (*derive)(struct board *board);
	bool (*run)(struct board *board);
};

/**
 * struct model - a kind of board
 * @name: as the driver spells it
 * @baud: its factory speed
 * @styles: the reply styles that apply to it
 * @specials: the special styles that do
 * @highest_id: its highest Set ID, or 0 if it cannot share a line
 * @has_id_0: whether 0 is a Set ID like any other, and the factory one
 * @hears_while_busy: whether @receive gets bytes then too
 * @tells_ranges: whether its replies carry the highest value of a key
 * @times_ms: of the styles with these names, where they are not the usual ones
 * @dialect: of the Set ID protocol, if it speaks that
 * @by_source: whether its keys keep KEY_BY_SOURCE and the forms that go with it
 * @tables: its keys; each table ends with a NULL name
 * @receive: takes one byte from the host
 * @takes: limits that depend on other settings; @wire is false for the buttons
 * @changed: if set, makes other settings follow the named one
 * @conform: if set, brings the settings in line with the styles, of which @added are new
 * @boot: if set, it is called when the mains returns
 * @keeps_port: whether the display's own TCP port stays open in standby
 * @greet: if set, it is called when a host connects
 * @read_reply: fills in a reading that starts at the first board; false if there is no value
 * @infer_styles: if set, the styles that the records show
 */
struct model {
	const char *name;
	unsigned int baud;
	u64 styles;
	unsigned int specials;
	unsigned int highest_id;
	bool has_id_0;
	bool hears_while_busy;
	bool tells_ranges;
	struct {
		unsigned int slow_source, warm_up, slow_off, own_port;
	} times_ms;
	const struct set_id_dialect *dialect;
	bool by_source;
	const struct key *tables[2];
	void (*receive)(struct chain *chain, u8 byte);
	bool (*takes)(struct board *board, const struct key *key, int value, bool wire);
	void (*changed)(struct board *board, const struct key *key);
	void (*conform)(struct board *board, u64 added);
	void (*boot)(struct board *board);
	bool (*keeps_port)(const struct board *board);
	void (*greet)(struct chain *chain);
	bool (*read_reply)(const struct recorded *request, const struct recorded *reply,
			   struct reading *reading);
	u64 (*infer_styles)(struct chain *chain);
};

struct cell {
	int value;
	int calibrated;
	bool written;	/* by a request, since the records were loaded */
	bool unsaved;	/* written since the display last stored its settings */
	int saved;	/* the stored value, while that is so */
	u64 changed_ns;
};

/* How a test has told one key to misbehave. */
struct quirks {
	bool lacked;
	bool refused;
	bool clamped;
	bool forced;
	int ceiling;
	int forced_value;
};

struct setting {
	const struct key *key;
	struct cell *cells;
	unsigned int nr_cells;
	char string[TEXT_LENGTH + 1];
	u64 tally[TALLIES];
	struct quirks quirks;
};

struct board {
	struct chain *chain;
	unsigned int id;
	bool mains;
	u64 ready_ns;
	u64 busy_ns;	/* deaf until then, though it runs */
	bool calibrated;
	char text[TEXT_LINES][TEXT_LENGTH + 1];
	struct setting *settings;
};

/* A fault of the line has only a sight, and a change has no setting. */
struct observation {
	enum sight sight;
	struct board *board;
	struct setting *setting;
	const struct cell *cell;
	int value;
};

struct change {
	const struct cell *cell;
	int old_value;
};

/**
 * struct chain - everything at the far end of one line
 * @model: of every board on it
 * @boards: one, or one for each Set ID in use
 * @nr_boards: how many
 * @keys: the model's keys, in one list
 * @nr_keys: how many settings each board has
 * @styles: see &enum style
 * @specials: see &enum special
 * @slow_source_ns: how long a source change takes in that style
 * @warm_up_ns: how long a board is deaf after "on" in that style
 * @slow_off_ns: the same after "off"
 * @own_port_ns: how long the display's own port stays open in a standby that closes it
 * @idle_close_ns: how long a connection may be idle in that style
 * @now_ns: the time of the event that is being handled
 * @done_ns: when slow work ends; no answer starts before
 * @frame: the request so far
 * @frame_len: its length
 * @frame_ns: when its first byte came, on a model that minds
 * @request_ns: when the request before it ended, on such a model
 * @heard_ns: when the byte before this one came
 * @connected: whether a host is connected over TCP
 * @hangs_up: set when the display is to drop that connection, once it has answered
 * @echoed: whether its bytes have gone back already, one by one
 * @subject: the key of the request that is being answered, or NULL
 * @subject_changes: whether that request is a write or an action
 * @requests: complete requests, understood or not
 * @forbidden: those among them that could harm a real display
 * @early: those that were ignored, since they followed another too soon
 * @tally: sums over all boards and keys
 * @received: for each key, the forms that have arrived
 * @history: a ring of the latest changes
 * @nr_changes: changes ever made
 * @turn: counts answers, to vary them
 * @replay: recorded exchanges
 * @widened_top: a recorded backlight step above the model's top, or 0
 * @reply: sends an answer to the host
 * @echo: sends one byte that is no answer by itself
 * @observer: if set, it is told what the boards hear and what strikes the line
 */
struct chain {
	const struct model *model;
	struct board *boards;
	unsigned int nr_boards;
	struct key keys[MAX_KEYS];
	unsigned int nr_keys;
	u64 styles;
	unsigned int specials;
	u64 slow_source_ns;
	u64 warm_up_ns;
	u64 slow_off_ns;
	u64 own_port_ns;
	u64 idle_close_ns;
	u64 now_ns;
	u64 done_ns;
	u8 frame[MAX_FRAME];
	size_t frame_len;
	u64 frame_ns;
	u64 request_ns;
	u64 heard_ns;
	bool connected;
	bool hangs_up;
	bool echoed;
	const struct key *subject;
	bool subject_changes;
	u64 requests;
	u64 forbidden;
	u64 early;
	u64 tally[TALLIES];
	unsigned int received[MAX_KEYS];
	struct change *history;
	u64 nr_changes;
	unsigned int turn;
	struct replay *replay;
	int widened_top;
	void (*reply)(struct chain *chain, const void *bytes, size_t len);
	void (*echo)(struct chain *chain, u8 byte);
	void (*observer)(const struct observation *observation);
};

#define for_each_board(pos, of) \
	for (struct board *pos = (of)->boards; pos < (of)->boards + (of)->nr_boards; pos++)

#define for_each_setting(pos, of) \
	for (struct setting *pos = (of)->settings; pos < (of)->settings + (of)->chain->nr_keys; \
	     pos++)

extern const struct model g19al_02, sgx_1920, galaxy_4, po_series;
extern const struct model lg_signage, lg_tv, digital_view, nec_multisync, samsung_mdc;

/* board.c */
const struct model *model_find(const char *name);
void chain_init(struct chain *chain, const struct model *model, const u16 *ids, size_t nr_ids);
void chain_free(struct chain *chain);
void chain_restyle(struct chain *chain, u64 styles);
bool chain_port_is_open(const struct chain *chain);
void chain_observe(const struct chain *chain, struct observation observation);
u64 chain_digest(const struct board *first, size_t count);
int chain_has_held(const struct chain *chain, const struct cell *cell, int value, u64 mark);

int digit_value(int c);
int hex_value(const u8 *digits, size_t count);
bool key_is(const struct key *key, const char *name);
int key_choice(const struct key *key, int value);
int key_word(const struct key *key, const char *word);
struct key *chain_key(struct chain *chain, const char *name);
int key_initial(const struct key *key, unsigned int cell);
int key_lowest_top(const struct key *key);
void setting_store_string(struct setting *setting, const char *string);

bool board_awake(const struct board *board);
bool board_listens(const struct board *board);
bool board_hears(struct board *board, const struct key *key);
bool board_is_silenced(const struct board *board);
struct setting *board_find(const struct board *board, const char *name);
struct cell *board_cell(const struct board *board, const struct setting *setting, int source,
			int temperature);
int board_value(struct board *board, const struct setting *setting, const struct cell *cell);
bool board_takes(struct board *board, const struct key *key, int value, bool wire);
int board_neighbour(struct board *board, const struct key *key, int value, int direction);
void board_store(struct board *board, const struct setting *setting, struct cell *cell, int value);
void board_store_text(struct board *board, const struct setting *setting, const char *text);
char *board_text(struct board *board, const struct key *key);
int board_get(const struct board *board, const char *name);
void board_put(struct board *board, const char *name, int value);
void board_put_quietly(struct board *board, const char *name, int value);
void board_restore(struct board *board, unsigned int spared, bool calibrated);
void board_fit_ranges(struct board *board);
bool board_factory_reset(struct board *board);

/* request.c */
void chain_begin_request(struct chain *chain);
void board_note(struct board *board, const struct setting *setting, enum form form);
int board_query(struct board *board, struct setting *setting, const struct cell *cell);
enum outcome board_write(struct board *board, struct setting *setting, struct cell *cell,
			 int value);
enum outcome board_write_text(struct board *board, struct setting *setting, const char *text);
bool board_run(struct board *board, struct setting *setting);
void board_refuse(struct board *board, struct setting *setting, enum form form);

/* buttons.c */
bool press_menu(struct board *board);
bool press_left(struct board *board);
bool press_right(struct board *board);
bool press_source(struct board *board);
bool press_power(struct board *board);
bool board_press(struct board *board, const char *button);

#endif /* LCDBOARD_SIM_BOARD_H */
