/* SPDX-License-Identifier: GPL-2.0 */
/* Questions about the record that several invariants ask. A span includes both of its ends. */
#ifndef HISTORIES_FACTS_H
#define HISTORIES_FACTS_H

#include "record.h"

/* Bytes may still be on their way for this long after their call has returned. */
#define IN_FLIGHT_NS	SECONDS(1)
#define USUAL_REPLY_MS	200

/* facts.c */
u64 earlier(u64 time, u64 by);
u64 later(u64 time, u64 by);
bool overlaps(u64 at, u64 until, u64 from, u64 to);
bool concerns(int its_display, int display);
bool has_style(u64 styles);

bool is_read(const struct call *call);
bool is_user(const struct call *call);
bool is_real_sleep(const struct call *call);
/* As earlier() and later(), but by the driver's clock, which stands still in a sleep. */
u64 awake_earlier(u64 time, u64 by);
u64 awake_later(u64 time, u64 by);
bool is_removal(const struct call *call);
bool is_quirks_write(const struct call *call);
bool is_for(const struct call *call, const char *key);
/* Whether it is about the rows or the columns of a wall. */
bool sets_wall_size(const struct call *call);
/* A new source, or "on" for soft power. The manual gives these more time. */
bool is_switching(const struct call *call);
bool has_call(bool (*fits)(const struct call *call), int display, u64 from, u64 to);
/* The call before this one about the same control, if it went well and only reads came since. */
const struct call *previous_use(const struct call *call);
/* The attach that is in force, or NULL. */
const struct call *attachment_at(u64 time);
/* The last bytes of the attach before it may still be on their way. */
bool follows_removal(const struct call *attach);

int held_at(int display, enum track track, u64 time);
bool has_held(int display, enum track track, int value, u64 from, u64 to);
bool has_changed(int display, enum track track, enum cause cause, u64 from, u64 to);
/* What a damaged request has set was changed again by that time. */
bool is_undone(const struct write *garbled, u64 by);
/* Something other than the driver has changed a wall's rows or columns. */
bool has_new_wall_size(int display, u64 from, u64 to);
/* Another write, or the buttons, may come between this one and the query that confirms it. */
bool has_rival(const struct call *call);
bool is_awake(int display, u64 from, u64 to);
/* Some display was in standby, or was told to be. */
bool may_seem_in_standby(u64 from, u64 to);
unsigned int count_troubles(unsigned int kinds, int display, u64 from, u64 to);
/* For the whole of the span. */
bool has_no_mains(int display, u64 from, u64 to);
bool has_event(enum machine_event kind, int display, const char *text, u64 from, u64 to);
const struct look *look_before(int display, u64 time);
bool is_offline(int display, u64 time);
/* A display may hear nothing for this long after "on", and for less after a new source. */
u64 settling_ns(void);
/* The time that the model gets for a reply on a wire, with any quirk. */
unsigned int reply_ms(void);
bool may_be_settling(u64 from, u64 to);

/* The firmware leaves some requests unanswered, which takes the driver timeouts to learn. */
bool ignores_queries(void);
/* An old NEC display shows that it has no switch only while it is on, and has settled. */
bool hides_missing_switch(int display, u64 time);
/* The display needs a gap between requests, and the driver has yet to learn that. */
bool may_come_too_soon(int display, u64 time);
bool is_broadcast(const struct call *call);
/* The slow answers of a chain to a broadcast may still hold up those to later requests. */
bool has_queued_replies(u64 time);
/* A display has given a wrong value in a frame whose checksum is right, and one such is proof. */
bool believes_wrong_reply(int display, u64 from, u64 to);
/* The driver polls often enough to notice a change at the display. */
bool is_polled(void);
/* The display need not answer, so a write to it may go unconfirmed. */
bool is_blind(void);
bool can_ask(enum track track);
/* The driver notices by itself that a display has left standby. */
bool sees_waking(void);
/* The driver may still believe in a standby that the buttons have ended. */
bool has_woken_unseen(int display, u64 time);
/* The time that the driver gets, with nothing in its way, to send what is pending. */
u64 catch_up_ns(void);
/* With @awake, standby is in the way too. */
bool is_calm(int display, bool awake, u64 from, u64 to);
bool has_caught_up(int display, bool awake, u64 since, u64 by);

/* wishes.c */
bool is_level_write(const struct call *call);
bool reads_level(const struct call *call);
bool is_dimming(const struct call *call);
bool is_dimming_write(const struct call *call);
/* The driver cannot ask the firmware for its range, or is told a wrong one. */
bool is_range_guessed(void);
/* The same, or a fault may have kept the range from the driver, until it next asks. */
bool may_guess_range(int display, u64 time);
/* The datasheet's top step for voltage dimming. */
int analog_top_step(void);
int step_of(int level, int top_step);
int top_step_at(int display, u64 time);
/* The display was sent a step that is beyond its range. */
bool has_step_above_top(int display, u64 from, u64 to);
/* The same, after its buttons or a fault have left the driver with a wrong range. */
bool has_outdated_range(int display, u64 from, u64 to);
/* The write that decides the display's level at @time, or NULL if that is open. */
const struct call *last_level(int display, u64 time);

bool is_light_write(const struct call *call);
bool pipeline_may_be_off(int display, u64 time);
bool blanks_on_suspend(const struct call *sleep, int display);
/* The buttons have darkened the display, the driver has seen that, and no user has lit it since. */
bool is_dark_by_buttons(int display, u64 time);
/* The call that wants the light to be @lit at @time, or NULL if something may want otherwise. */
const struct call *last_light(int display, bool lit, u64 time);

#endif /* HISTORIES_FACTS_H */
