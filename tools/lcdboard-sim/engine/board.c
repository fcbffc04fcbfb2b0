// SPDX-License-Identifier: GPL-2.0
/* The state of the simulated boards, and the rules that all models share. */

#include <ctype.h>
#include <err.h>
#include <string.h>
#include <strings.h>

#include "board.h"

#define FNV_BASIS	0xcbf29ce484222325ULL
#define FNV_PRIME	0x100000001b3ULL

const struct model *model_find(const char *name)
{
	static const struct model *const models[] = {
		&g19al_02, &sgx_1920, &galaxy_4, &po_series, &lg_signage, &lg_tv, &digital_view,
		&nec_multisync, &samsung_mdc,
	};

	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (!strcasecmp(models[i]->name, name))
			return models[i];

	return NULL;
}

/* In base 36, since some lists of the SGX-1920 run on past F. */
int digit_value(int c)
{
	if (isdigit(c))
		return c - '0';

	return isalpha(c) ? toupper(c) - 'A' + 10 : -1;
}

int hex_value(const u8 *digits, size_t count)
{
	int value = 0;

	for (size_t i = 0; i < count; i++) {
		if (!isxdigit(digits[i]))
			return -1;
		value = value * 16 + digit_value(digits[i]);
	}

	return value;
}

bool key_is(const struct key *key, const char *name)
{
	return !strcmp(key->name, name) || (key->alias && !strcmp(key->alias, name));
}

/* The place of a value among the key's choices, or -1. */
int key_choice(const struct key *key, int value)
{
	for (int i = 0; key->choices && key->choices[i].word; i++)
		if (key->choices[i].value == value)
			return i;

	return -1;
}

/* The place of the first choice with that name, or -1. */
int key_word(const struct key *key, const char *word)
{
	for (int i = 0; key->choices && key->choices[i].word; i++)
		if (!strcmp(key->choices[i].word, word))
			return i;

	return -1;
}

/* The chain's own copy of a key, which a style may alter. */
struct key *chain_key(struct chain *chain, const char *name)
{
	return &chain->keys[board_find(chain->boards, name) - chain->boards->settings];
}

int key_initial(const struct key *key, unsigned int cell)
{
	return key->flags & KEY_CURVE ? (int)cell : key->initial;
}

/* The least that a range may be cut to. A list must keep its factory value. */
int key_lowest_top(const struct key *key)
{
	return key->choices || key->only ? key->initial : max(key->min, 1);
}

void setting_store_string(struct setting *setting, const char *string)
{
	scnprintf(setting->string, sizeof(setting->string), "%s", string);
}

static void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		err(EXIT_FAILURE, "cannot make a board");

	return memory;
}

static unsigned int count_cells(const struct board *board, const struct key *key)
{
	const struct key *source = board_find(board, "source")->key;
	unsigned int count = 1;

	if (key->flags & KEY_CURVE)
		return CURVE_POINTS;
	if (key->flags & KEY_BY_MODE)
		return board_find(board, "picture_mode")->key->max + 1;

	if (key->flags & KEY_BY_SOURCE)
		for (count = 0; source->choices[count].word; count++)
			;

	return key->flags & KEY_BY_TEMP ? count * TEMPERATURES : count;
}

static void board_init(struct board *board)
{
	board->mains = true;
	board->settings = allocate(board->chain->nr_keys, sizeof(*board->settings));
	for_each_setting(setting, board)
		setting->key = &board->chain->keys[setting - board->settings];

	for_each_setting(setting, board) {
		setting->nr_cells = count_cells(board, setting->key);
		setting->cells = allocate(setting->nr_cells, sizeof(*setting->cells));
		for (unsigned int i = 0; i < setting->nr_cells; i++)
			setting->cells[i].value = key_initial(setting->key, i);
		if (setting->key->string)
			setting_store_string(setting, setting->key->string);
	}
}

static void add_key(struct chain *chain, const struct key *row)
{
	struct key key = *row;

	if (chain->nr_keys == MAX_KEYS)
		errx(EXIT_FAILURE, "%s has too many keys", chain->model->name);

	if (!chain->model->by_source) {
		key.forms &= ~SOURCE_FORMS;
		key.flags &= ~KEY_BY_SOURCE;
	}
	chain->keys[chain->nr_keys++] = key;
}

void chain_init(struct chain *chain, const struct model *model, const u16 *ids, size_t nr_ids)
{
	*chain = (struct chain){
		.model = model,
		.nr_boards = nr_ids,
		.slow_source_ns = (model->times_ms.slow_source ?: SLOW_SOURCE_MS) * NS_PER_MS,
		.warm_up_ns = (model->times_ms.warm_up ?: WARM_UP_MS) * NS_PER_MS,
		.slow_off_ns = model->times_ms.slow_off * NS_PER_MS,
		.own_port_ns = model->times_ms.own_port * NS_PER_MS,
		.idle_close_ns = IDLE_CLOSE_MS * NS_PER_MS,
	};

	for (size_t i = 0; i < ARRAY_SIZE(model->tables) && model->tables[i]; i++)
		for (const struct key *key = model->tables[i]; key->name; key++)
			add_key(chain, key);

	chain->history = allocate(HISTORY_LENGTH, sizeof(*chain->history));
	chain->boards = allocate(nr_ids, sizeof(*chain->boards));
	for_each_board(board, chain) {
		board->chain = chain;
		board->id = *ids++;
		board_init(board);
	}
}

void chain_free(struct chain *chain)
{
	for_each_board(board, chain) {
		for_each_setting(setting, board)
			free(setting->cells);
		free(board->settings);
	}
	free(chain->boards);
	free(chain->history);
	*chain = (struct chain){};
}

static void conform(struct board *board, u64 added)
{
	if (board->chain->model->conform)
		board->chain->model->conform(board, added);
}

void chain_restyle(struct chain *chain, u64 styles)
{
	u64 added = styles & ~chain->styles;

	chain->styles = styles;
	for_each_board(board, chain) {
		if (!(styles & (STYLE_SLOW_SOURCE | STYLE_WARM_UP | STYLE_SLOW_OFF)))
			board->busy_ns = 0;
		conform(board, added);
	}
}

/* The first display of a chain is the one on the network. */
bool chain_port_is_open(const struct chain *chain)
{
	const struct cell *power;

	if (!(chain->specials & SPECIAL_OWN_PORT))
		return true;

	power = board_find(chain->boards, "power")->cells;

	return board_awake(chain->boards) &&
	       (power->value || chain->model->keeps_port(chain->boards) ||
		chain->now_ns < power->changed_ns + chain->own_port_ns);
}

void chain_observe(const struct chain *chain, struct observation observation)
{
	if (chain->observer)
		chain->observer(&observation);
}

u64 chain_digest(const struct board *first, size_t count)
{
	u64 hash = FNV_BASIS;

	for (const struct board *board = first; board < first + count; board++) {
		for_each_setting(setting, board) {
			if (setting->key->flags & KEY_MEASURED)
				continue;
			for (unsigned int i = 0; i < setting->nr_cells; i++)
				hash = (hash ^ (u32)setting->cells[i].value) * FNV_PRIME;
		}
	}

	return hash;
}

/* 1 or 0, or -1 if the history does not reach to the mark. */
int chain_has_held(const struct chain *chain, const struct cell *cell, int value, u64 mark)
{
	if (mark > chain->nr_changes || chain->nr_changes - mark > HISTORY_LENGTH)
		return -1;

	for (u64 i = mark; i < chain->nr_changes; i++) {
		const struct change *change = &chain->history[i % HISTORY_LENGTH];

		if (change->cell == cell && change->old_value == value)
			return 1;
	}

	return cell->value == value;
}

bool board_awake(const struct board *board)
{
	return board->mains && board->chain->now_ns >= board->ready_ns;
}

bool board_listens(const struct board *board)
{
	return board_awake(board) && board->chain->now_ns >= board->busy_ns;
}

/* Whether a request reaches the board's firmware. @key is NULL for an unknown one. */
bool board_hears(struct board *board, const struct key *key)
{
	if (!board_listens(board))
		return false;

	if (!(board->chain->styles & (STYLE_STANDBY | STYLE_SILENT_STANDBY)) ||
	    board_get(board, "power"))
		return true;

	return key && (key_is(key, "power") || key_is(key, "key_power"));
}

/* A request gets no answer if this holds before it is carried out, or after. */
bool board_is_silenced(const struct board *board)
{
	return board->chain->styles & STYLE_SILENT_STANDBY && !board_get(board, "power");
}

struct setting *board_find(const struct board *board, const char *name)
{
	for_each_setting(setting, board)
		if (key_is(setting->key, name))
			return setting;

	return NULL;
}

/* @source is a place among the choices of the source key. */
struct cell *board_cell(const struct board *board, const struct setting *setting, int source,
			int temperature)
{
	unsigned int index = 0;

	if (setting->key->flags & KEY_BY_MODE)
		index = board_find(board, "picture_mode")->cells->value;

	if (setting->key->flags & KEY_BY_SOURCE) {
		const struct setting *input = board_find(board, "source");

		index = source == SELECTED ? key_choice(input->key, input->cells->value) : source;
	}

	if (setting->key->flags & KEY_BY_TEMP) {
		if (temperature == SELECTED)
			temperature = board_find(board, "color_temperature")->cells->value;
		index = index * TEMPERATURES + temperature;
	}

	return &setting->cells[index];
}

int board_value(struct board *board, const struct setting *setting, const struct cell *cell)
{
	return setting->key->derive ? setting->key->derive(board) : cell->value;
}

static bool key_takes(const struct key *key, int value)
{
	if (key->choices)
		return key_choice(key, value) >= 0;

	if (key->only) {
		for (const char *digit = key->only; *digit; digit++)
			if (digit_value(*digit) == value)
				return true;
		return false;
	}

	return value >= key->min && value <= key->max &&
	       (!key->step || (value - key->min) % key->step == 0);
}

bool board_takes(struct board *board, const struct key *key, int value, bool wire)
{
	const struct model *model = board->chain->model;

	if (value > 0 && value <= board->chain->widened_top && key_is(key, "backlight"))
		return true;
	if (value == UNLISTED_INPUT && key_is(key, "source") &&
	    !(board->chain->specials & SPECIAL_UNLISTED_INPUT))
		return false;

	return key_takes(key, value) && (!model->takes || model->takes(board, key, value, wire));
}

/* The next value up (1) or down (-1). Sources go round, and numbers stop at their ends. */
int board_neighbour(struct board *board, const struct key *key, int value, int direction)
{
	int next = value + direction * (key->step ? key->step : 1);

	if (key->choices) {
		int place = key_choice(key, value);
		int count = 0;

		while (key->choices[count].word)
			count++;
		do {
			place = (place + count + direction) % count;
			next = key->choices[place].value;
		} while (next != value && !board_takes(board, key, next, true));
	}

	return board_takes(board, key, next, true) ? next : value;
}

static bool store_quietly(struct board *board, struct cell *cell, int value)
{
	struct chain *chain = board->chain;

	if (cell->value == value)
		return false;

	chain->history[chain->nr_changes++ % HISTORY_LENGTH] = (struct change){ cell, cell->value };
	cell->value = value;
	cell->changed_ns = chain->now_ns;
	chain_observe(chain, (struct observation){ SAW_CHANGE, board, NULL, cell, value });

	return true;
}

void board_store(struct board *board, const struct setting *setting, struct cell *cell, int value)
{
	if (store_quietly(board, cell, value) && board->chain->model->changed)
		board->chain->model->changed(board, setting->key);
}

/* The prefix of a text key is its line number, "01" to "04". */
char *board_text(struct board *board, const struct key *key)
{
	return board->text[key->prefix[1] - '1'];
}

/* The cell of a line holds a hash, so that text needs no digest or history of its own. */
void board_store_text(struct board *board, const struct setting *setting, const char *text)
{
	u32 hash = 0;

	snprintf(board_text(board, setting->key), TEXT_LENGTH + 1, "%s", text);
	for (; *text; text++)
		hash = (hash ^ (u8)*text) * (u32)FNV_PRIME;

	store_quietly(board, setting->cells, hash);
}

int board_get(const struct board *board, const char *name)
{
	return board_cell(board, board_find(board, name), SELECTED, SELECTED)->value;
}

void board_put(struct board *board, const char *name, int value)
{
	const struct setting *setting = board_find(board, name);

	board_store(board, setting, board_cell(board, setting, SELECTED, SELECTED), value);
}

/* For two keys that show one thing: the other does not follow in its turn. */
void board_put_quietly(struct board *board, const char *name, int value)
{
	store_quietly(board, board_find(board, name)->cells, value);
}

/* Loads the factory or the calibrated values, but for keys with a flag in @spared. */
void board_restore(struct board *board, unsigned int spared, bool calibrated)
{
	for_each_setting(setting, board) {
		const struct key *key = setting->key;

		if (key->flags & (spared | KEY_MEASURED | KEY_KEPT))
			continue;

		if (key->layout == LAYOUT_TEXT) {
			board_store_text(board, setting, "");
			continue;
		}

		for (unsigned int i = 0; i < setting->nr_cells; i++)
			store_quietly(board, &setting->cells[i],
				      calibrated ? setting->cells[i].calibrated :
						   key_initial(key, i));
	}

	conform(board, 0);
}

/* After the ranges have changed: a number outside its own stops at the top, and a choice is reset. */
void board_fit_ranges(struct board *board)
{
	for_each_setting(setting, board) {
		const struct key *key = setting->key;

		if (key->forms & FORM_SET && !key->derive &&
		    !board_takes(board, key, setting->cells->value, false))
			board_store(board, setting, setting->cells,
				    key->choices || key->only || setting->cells->value <= key->max ?
				    key->initial : key->max);
	}
}

bool board_factory_reset(struct board *board)
{
	board_restore(board, 0, false);

	return true;
}
