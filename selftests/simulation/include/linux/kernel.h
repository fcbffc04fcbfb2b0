/* SPDX-License-Identifier: GPL-2.0 */
/* What the driver's upper layers need beyond the helpers of its pure code. */
#ifndef _SIMULATION_LINUX_KERNEL_H
#define _SIMULATION_LINUX_KERNEL_H

#include_next <linux/kernel.h>

#include <limits.h>
#include <stdint.h>

#include <linux/errno.h>
#include <linux/string.h>

#define PAGE_SIZE	4096
#define U8_MAX		UINT8_MAX
#define U16_MAX		UINT16_MAX
#define S32_MIN		INT32_MIN
#define S32_MAX		INT32_MAX

#define __packed		__attribute__((__packed__))
#define __aligned(bytes)	__attribute__((__aligned__(bytes)))
#define __noreturn		__attribute__((__noreturn__))
#define __init
#define __UNIQUE_ID(prefix)	numbered(prefix, __COUNTER__)
#define numbered(prefix, id)	join_tokens(prefix, id)
#define join_tokens(a, b)	a##b
#define __exit

/* Only one task runs at a time, so every access is whole and in order. */
#define READ_ONCE(place)		(place)
#define WRITE_ONCE(place, value)	((place) = (value))
#define data_race(place)		(place)

#define ALIGN(size, unit)		(DIV_ROUND_UP(size, unit) * (unit))

#define container_of(pointer, type, member) ((type *)((char *)(pointer) - offsetof(type, member)))
#define struct_size(pointer, member, count) \
	(sizeof(*(pointer)) + sizeof(*(pointer)->member) * (count))

/* The pure code's forms evaluate an argument twice, which would read the clock twice. */
#undef min
#undef max
#define choose_once(a, b, order, id) choose_named(a, b, order, id)
#define choose_named(a, b, order, id) ({					\
	const __auto_type first_##id = (a);					\
	const __auto_type second_##id = (b);					\
										\
	first_##id order second_##id ? first_##id : second_##id;		\
})
#define min(a, b)			choose_once(a, b, <, __COUNTER__)
#define max(a, b)			choose_once(a, b, >, __COUNTER__)
#define max3(a, b, c)			max(max(a, b), c)
#define min_t(type, a, b)		min((type)(a), (type)(b))
#define max_t(type, a, b)		max((type)(a), (type)(b))
#define clamp_t(type, value, low, high)	min_t(type, max_t(type, value, low), high)

static inline u32 min_not_zero(u32 a, u32 b)
{
	return a && b ? min(a, b) : max(a, b);
}

#define MAX_ERRNO			4095
#define ERR_PTR(error)			((void *)(long)(error))
#define PTR_ERR(pointer)		((long)(pointer))
#define IS_ERR(pointer)			((unsigned long)(pointer) >= (unsigned long)-MAX_ERRNO)

static inline bool IS_ERR_OR_NULL(const void *pointer)
{
	return !pointer || IS_ERR(pointer);
}

static inline int PTR_ERR_OR_ZERO(const void *pointer)
{
	return IS_ERR(pointer) ? PTR_ERR(pointer) : 0;
}

enum system_states {
	SYSTEM_RUNNING,
	SYSTEM_RESTART,
};

extern enum system_states system_state;

__printf(2, 3) void kernel_log(const char *source, const char *format, ...);
/* @rule names the rule of the kernel that was broken. */
__printf(2, 3) __noreturn void kernel_bug(const char *rule, const char *format, ...);

#define pr_err(...)	kernel_log("", __VA_ARGS__)
#define pr_warn(...)	kernel_log("", __VA_ARGS__)
#define WARN_ON(condition) \
	((condition) ? kernel_bug("no-warning", "%s in %s()", #condition, __func__), true : false)

int kstrtobool(const char *text, bool *value);
char *next_arg(char *line, char **key, char **value);

#endif /* _SIMULATION_LINUX_KERNEL_H */
