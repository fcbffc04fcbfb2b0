// SPDX-License-Identifier: GPL-2.0
/* Joins the boards to the line, and damages what crosses it. */

#include "sim.h"

#define BABBLE	DIRECTIONS

#define sim_of(pointer, member) ((struct sim *)((char *)(pointer) - offsetof(struct sim, member)))

/* SplitMix64, so that a seed means the same with every C library. */
static u64 next_random(u64 *state)
{
	u64 z = *state += 0x9e3779b97f4a7c15ULL;

	z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9ULL;
	z = (z ^ z >> 27) * 0x94d049bb133111ebULL;

	return z ^ z >> 31;
}

void sim_seed(struct sim *sim, u64 seed)
{
	sim->seed = seed;
	for (size_t i = 0; i < ARRAY_SIZE(sim->random); i++)
		sim->random[i] = next_random(&seed);
}

static unsigned int host_baud(const struct sim *sim)
{
	return sim->host_baud ? sim->host_baud : sim->setup.baud;
}

static void count_damage(struct sim *sim, enum direction direction)
{
	sim->counters.damaged++;
	chain_observe(&sim->chain, (struct observation){
		direction == REQUEST ? SAW_DAMAGED_REQUEST : SAW_DAMAGED_REPLY });
}

static bool strikes(struct sim *sim, enum direction direction, enum damage damage)
{
	u32 rate = sim->faults.per_million[direction][damage];

	if (!rate || next_random(&sim->random[direction]) % MILLION >= rate)
		return false;

	count_damage(sim, direction);

	return true;
}

static bool ambushed(struct sim *sim, u8 byte)
{
	struct ambush *ambush = &sim->faults.drop_byte;
	u64 fits = 0;

	for (size_t i = 0; i < ambush->len; i++)
		if (ambush->pattern[i] == ANY_ASCII ? byte < 0x80 : ambush->pattern[i] == byte)
			fits |= 1ULL << i;

	ambush->matched = (ambush->matched << 1 | 1) & fits;
	if (!ambush->len || !(ambush->matched >> (ambush->len - 1)))
		return false;

	ambush->len = 0;
	count_damage(sim, REQUEST);

	return true;
}

static void log_byte(struct sim *sim, enum direction direction, u8 byte)
{
	sim->wire[sim->wire_len++ % WIRE_LOG_LENGTH] = direction << 8 | byte;
}

static unsigned int sender_baud(const struct sim *sim, enum direction direction)
{
	return direction == REQUEST ? host_baud(sim) : sim->setup.baud;
}

/* The log is the board's view, so a reply stays in one piece beside the next request. */
static void transmit(struct sim *sim, enum direction direction, u8 byte, u64 earliest_ns)
{
	if (direction == REPLY)
		log_byte(sim, REPLY, byte);
	lane_send(&sim->lanes[direction], byte, sender_baud(sim, direction), earliest_ns);
}

static void send_byte(struct sim *sim, enum direction direction, u8 byte, u64 earliest_ns)
{
	struct lane *lane = &sim->lanes[direction];

	if ((direction == REQUEST && ambushed(sim, byte)) || strikes(sim, direction, DAMAGE_DROP)) {
		lane->free_ns = max(lane->free_ns, earliest_ns) +
				byte_ns(sender_baud(sim, direction));
		return;
	}

	if (strikes(sim, direction, DAMAGE_CORRUPT))
		byte ^= BIT(next_random(&sim->random[direction]) % 8);
	if (strikes(sim, direction, DAMAGE_DELAY))
		earliest_ns = max(lane->free_ns, earliest_ns) + sim->faults.delay_ns[direction];
	if (strikes(sim, direction, DAMAGE_DUPLICATE))
		transmit(sim, direction, byte, earliest_ns);

	transmit(sim, direction, byte, earliest_ns);
}

static bool fires(struct trigger *trigger, const struct chain *chain, enum sight sight)
{
	if (!trigger->count || !(chain->subject_changes ? trigger->changes : trigger->queries) ||
	    (trigger->key && trigger->key != chain->subject))
		return false;

	if (trigger->count != ALWAYS)
		trigger->count--;
	chain_observe(chain, (struct observation){ sight });

	return true;
}

static void boot(struct sim *sim, struct board *board, u64 from_ns)
{
	board->ready_ns = from_ns + sim->faults.boot_ns;
	board->busy_ns = 0;
	board_put(board, "menu_open", 0);
	if (sim->faults.acks_off)
		board_put(board, "ack", 0);
	if (sim->chain.model->boot)
		sim->chain.model->boot(board);
}

static void reply(struct chain *chain, const void *bytes, size_t len)
{
	struct sim *sim = sim_of(chain, chain);
	struct faults *faults = &sim->faults;
	u64 earliest_ns = max(chain->now_ns, chain->done_ns);
	bool cut;

	if (fires(&faults->lose, chain, SAW_LOST_REPLY))
		return;
	if (fires(&faults->late, chain, SAW_LATE_REPLY))
		earliest_ns += faults->late.ns;

	cut = fires(&faults->cut, chain, SAW_CUT_REPLY);
	for (size_t i = 0; i < (cut ? len / 2 : len); i++)
		send_byte(sim, REPLY, ((const u8 *)bytes)[i], earliest_ns);

	if (chain->styles & STYLE_ONE_COMMAND)
		sim->replying_ns = sim->lanes[REPLY].free_ns;

	if (cut) {
		u64 back_ns = max(sim->lanes[REPLY].free_ns, earliest_ns) + faults->cut.ns;

		for_each_board(board, chain)
			boot(sim, board, back_ns);
	}
}

static void model_replies(struct chain *chain, const void *bytes, size_t len)
{
	if (!replay_holds(chain, bytes, len))
		reply(chain, bytes, len);
}

static void echo(struct chain *chain, u8 byte)
{
	send_byte(sim_of(chain, chain), REPLY, byte, chain->now_ns);
}

static bool any_listens(const struct chain *chain)
{
	for_each_board(board, chain)
		if (chain->model->hears_while_busy ? board_awake(board) : board_listens(board))
			return true;

	return false;
}

static bool any_awake(const struct chain *chain)
{
	for_each_board(board, chain)
		if (board_awake(board))
			return true;

	return false;
}

static void account(struct sim *sim, enum direction direction, u64 start_ns, u64 end_ns)
{
	sim->counters.bytes[direction]++;

	/* Time in which both directions are busy counts once. */
	if (end_ns > sim->last_byte_ns) {
		sim->counters.busy_ns += end_ns - max(start_ns, sim->last_byte_ns);
		sim->last_byte_ns = end_ns;
	}
}

static void arrive_at_board(struct lane *lane, u8 byte, u64 start_ns, u64 end_ns)
{
	struct sim *sim = sim_of(lane, lanes[REQUEST]);
	struct chain *chain = &sim->chain;
	struct recorded recorded;

	/* Keeps the busy time right, also when this process wakes up late. */
	lane_run(&sim->lanes[REPLY], end_ns);
	account(sim, REQUEST, start_ns, end_ns);
	log_byte(sim, REQUEST, byte);

	chain->now_ns = end_ns;
	if (any_listens(chain) && chain_port_is_open(chain) && start_ns >= sim->replying_ns)
		chain->model->receive(chain, byte);
	else
		chain->frame_len = 0;
	chain->heard_ns = end_ns;

	if (replay_finish(chain, &recorded))
		reply(chain, recorded.data, recorded.len);
}

static void arrive_at_host(struct lane *lane, u8 byte, u64 start_ns, u64 end_ns)
{
	struct sim *sim = sim_of(lane, lanes[REPLY]);

	account(sim, REPLY, start_ns, end_ns);
	sim->output(sim, byte);
}

/* Puts new boards on a sound line. @sim is zeroed, or was started before. */
void sim_start(struct sim *sim, const struct setup *setup)
{
	const bool connected = sim->chain.connected;
	u64 now_ns = sim->chain.now_ns;

	sim->setup = *setup;
	if (!setup->nr_ids)
		sim->setup.ids[sim->setup.nr_ids++] = !setup->model->has_id_0;
	if (!sim->first_setup.model)
		sim->first_setup = *setup;

	chain_free(&sim->chain);
	chain_init(&sim->chain, setup->model, sim->setup.ids, sim->setup.nr_ids);
	sim->chain.connected = connected;
	sim->chain.now_ns = now_ns;
	sim->chain.reply = model_replies;
	sim->chain.echo = echo;
	sim->chain.replay = &sim->replay;
	sim->replay.count = 0;
	sim->replay.styles = 0;

	sim->lanes[REQUEST].arrive = arrive_at_board;
	sim->lanes[REPLY].arrive = arrive_at_host;
	lane_empty(&sim->lanes[REPLY]);
	sim->faults = (struct faults){};
	sim->counters = (struct line_counters){};
	sim->replying_ns = 0;
	sim->wire_len = 0;
	sim_seed(sim, sim->seed);
}

void sim_mains(struct sim *sim, struct board *board, bool on)
{
	if (on && !board->mains)
		boot(sim, board, sim->chain.now_ns);
	board->mains = on;

	if (!any_awake(&sim->chain)) {
		lane_empty(&sim->lanes[REPLY]);
		sim->chain.frame_len = 0;
		sim->chain.done_ns = 0;
		sim->replying_ns = 0;
	}
}

/* How many bytes sim_input() can take, even if each is duplicated. */
size_t sim_room(const struct sim *sim)
{
	return (LANE_CAPACITY - sim->lanes[REQUEST].count) / 2;
}

/* The host starts to send these at the time of the last sim_run(). */
void sim_input(struct sim *sim, const u8 *bytes, size_t len)
{
	for (size_t i = 0; i < len; i++)
		send_byte(sim, REQUEST, bytes[i], sim->chain.now_ns);
}

/* A host has connected over TCP, or has left. */
void sim_connect(struct sim *sim, bool connected)
{
	struct chain *chain = &sim->chain;

	chain->connected = connected;
	chain->hangs_up = false;
	sim->connected_ns = chain->now_ns;
	if (connected && chain->model->greet)
		chain->model->greet(chain);
}

/* Whether the display drops its TCP connection now. */
bool sim_hangs_up(const struct sim *sim)
{
	const struct chain *chain = &sim->chain;
	const u64 idle_ns = chain->now_ns - max(sim->last_byte_ns, sim->connected_ns);

	return !sim->lanes[REPLY].count &&
	       (chain->hangs_up || !chain_port_is_open(chain) ||
		(chain->specials & SPECIAL_IDLE_CLOSE && idle_ns >= chain->idle_close_ns));
}

void sim_inject(struct sim *sim, u8 byte)
{
	chain_observe(&sim->chain, (struct observation){ SAW_DAMAGED_REPLY });
	transmit(sim, REPLY, byte, sim->chain.now_ns);
}

/* Babble only fills an idle line, so that it cannot build up a backlog. */
static void babble(struct sim *sim)
{
	struct faults *faults = &sim->faults;
	u64 now_ns = sim->chain.now_ns;

	if (!faults->babble_ns || faults->next_babble_ns > now_ns)
		return;

	if (sim->lanes[REPLY].count <= 1 && any_awake(&sim->chain))
		sim_inject(sim, next_random(&sim->random[BABBLE]));
	faults->next_babble_ns = now_ns + max(faults->babble_ns, byte_ns(sim->setup.baud));
}

void sim_run(struct sim *sim, u64 now_ns)
{
	sim->lanes[REQUEST].baud = sim->setup.baud;
	sim->lanes[REPLY].baud = host_baud(sim);

	lane_run(&sim->lanes[REQUEST], now_ns);
	lane_run(&sim->lanes[REPLY], now_ns);
	sim->chain.now_ns = now_ns;
	babble(sim);
}

/* When sim_run() is next due, or NEVER. */
u64 sim_deadline(const struct sim *sim)
{
	u64 deadline_ns = sim->faults.babble_ns ? sim->faults.next_babble_ns : NEVER;

	for (size_t i = 0; i < DIRECTIONS; i++) {
		u64 lane_ns = lane_deadline(&sim->lanes[i], sim->chain.now_ns);

		deadline_ns = min(deadline_ns, lane_ns);
	}

	return deadline_ns;
}
