// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pins as a GPIO chip. Any line can be read, whoever uses its pin. Edges come through the
 * card's event queue, so a pulse too short for the host to see still gives both of its events.
 */
#include <linux/cleanup.h>
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "tally.h"

#define TALLY_BANK_PINS		16
#define TALLY_MAX_LINES		((6 + 2 + 1) * TALLY_MAX_CHANNELS)
#define TALLY_MAX_INPUTS	((4 + 1) * TALLY_MAX_CHANNELS)
#define TALLY_NONE		-1

/**
 * struct tally_line - one pin
 * @channel: whose it is
 * @input: its number among the banks' inputs, or TALLY_NONE
 * @output: the same among their outputs, unless it is an input as well
 * @pin: which of the channel's output pins it is, or TALLY_NONE
 * @drive: enum tally_drive, as its user has configured it
 * @type: the edges that its interrupt is for
 */
struct tally_line {
	struct tally_channel *channel;
	s8 input;
	s8 output;
	s8 pin;
	u8 drive;
	u8 type;
};

struct tally_gpio {
	struct gpio_chip chip;
	struct tally_card *card;
	struct tally_line lines[TALLY_MAX_LINES];
	const char *names[TALLY_MAX_LINES];
	u8 line_of_input[TALLY_MAX_INPUTS];
	u8 num_inputs;
	u8 num_outputs;

	raw_spinlock_t edges_lock; /* guards edges */
	u32 edges[TALLY_MAX_CHANNELS];

	/* While a task hands on an edge, it reads that line as the edge left it. */
	struct task_struct *messenger;
	unsigned int edge_line;
	bool edge_level;
};

const struct tally_channel_type tally_bank_type = { };

static struct tally_channel *tally_bank_of(struct tally_gpio *gpio, unsigned int number)
{
	return gpio->card->by_kind[TALLY_KIND_BANK][number / TALLY_BANK_PINS];
}

static struct tally_gpio_request *tally_request_of(const struct tally_line *line)
{
	return &line->channel->gpio[line->pin];
}

static int tally_gpio_get(struct gpio_chip *chip, unsigned int offset)
{
	struct tally_gpio *gpio = gpiochip_get_data(chip);
	const struct tally_line *line = &gpio->lines[offset];
	bool input = line->input != TALLY_NONE;
	unsigned int number = input ? line->input : line->output;
	s64 levels;

	if (READ_ONCE(gpio->messenger) == current && gpio->edge_line == offset)
		return gpio->edge_level;

	return tally_read_register(tally_bank_of(gpio, number), REG_BANK_LEVELS, &levels) ?:
	       levels >> (number % TALLY_BANK_PINS + (input ? 0 : TALLY_BANK_PINS)) & 1;
}

/* The reading "level" of a channel that is one pin. */
int tally_gpio_read_level(struct tally_channel *channel, u32 unused, s64 *value)
{
	struct tally_gpio *gpio = channel->card->gpio;

	for (unsigned int offset = 0; offset < gpio->chip.ngpio; offset++) {
		if (gpio->lines[offset].channel == channel) {
			*value = tally_gpio_get(&gpio->chip, offset);
			return min_t(s64, *value, 0);
		}
	}

	return -ENODEV;
}

static int tally_gpio_get_direction(struct gpio_chip *chip, unsigned int offset)
{
	struct tally_gpio *gpio = gpiochip_get_data(chip);
	const struct tally_line *line = &gpio->lines[offset];

	if (line->pin == TALLY_NONE)
		return GPIO_LINE_DIRECTION_IN;
	if (line->input == TALLY_NONE || READ_ONCE(line->channel->gpio[0].driven) ||
	    READ_ONCE(line->channel->live.pins_used))
		return GPIO_LINE_DIRECTION_OUT;

	return GPIO_LINE_DIRECTION_IN;
}

/* Changes the lines in @mask on one tick. With no @levels, they stop driving. */
static int tally_gpio_drive(struct tally_gpio *gpio, const unsigned long *mask,
			    const unsigned long *levels)
{
	struct tally_gpio_request before[TALLY_MAX_LINES];
	unsigned int i;
	int ret;

	guard(mutex)(&gpio->card->edit_lock);

	for_each_set_bit(i, mask, gpio->chip.ngpio) {
		const struct tally_line *line = &gpio->lines[i];

		if (line->pin == TALLY_NONE)
			return -EINVAL;
		if (levels && line->channel->live.pins_used & BIT(line->pin))
			return -EBUSY;
	}

	for_each_set_bit(i, mask, gpio->chip.ngpio) {
		struct tally_gpio_request *request = tally_request_of(&gpio->lines[i]);

		before[i] = *request;
		if (levels)
			*request = (struct tally_gpio_request){ true, true, test_bit(i, levels),
								gpio->lines[i].drive };
		else
			request->driven = false;
	}

	tally_edit_begin(gpio->card);
	ret = tally_edit_commit(gpio->card);
	if (!ret)
		return 0;

	for_each_set_bit(i, mask, gpio->chip.ngpio) {
		struct tally_gpio_request *request = tally_request_of(&gpio->lines[i]);

		*request = before[i];
	}

	return ret;
}

static int tally_gpio_direction_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	DECLARE_BITMAP(levels, TALLY_MAX_LINES) = {};
	DECLARE_BITMAP(mask, TALLY_MAX_LINES) = {};

	__set_bit(offset, mask);
	__assign_bit(offset, levels, value);

	return tally_gpio_drive(gpiochip_get_data(chip), mask, levels);
}

static int tally_gpio_direction_input(struct gpio_chip *chip, unsigned int offset)
{
	struct tally_gpio *gpio = gpiochip_get_data(chip);
	const struct tally_line *line = &gpio->lines[offset];
	DECLARE_BITMAP(mask, TALLY_MAX_LINES) = {};

	/* Tools ask this of any line that they read, which must not switch an output-only pin. */
	if (line->pin == TALLY_NONE ||
	    (line->input == TALLY_NONE && !READ_ONCE(tally_request_of(line)->claimed)))
		return 0;

	/* This is how gpiolib lets an open-drain or open-source line float. */
	if (line->drive != TALLY_DRIVE_BOTH)
		return tally_gpio_direction_output(chip, offset, line->drive == TALLY_DRIVE_PULL);

	__set_bit(offset, mask);

	return tally_gpio_drive(gpio, mask, NULL);
}

/* The card must know the drive, so that a substitute value keeps to it. */
static int tally_gpio_set_config(struct gpio_chip *chip, unsigned int offset, unsigned long config)
{
	struct tally_gpio *gpio = gpiochip_get_data(chip);
	enum pin_config_param param = pinconf_to_config_param(config);
	struct tally_line *line = &gpio->lines[offset];

	if (line->channel->kind != TALLY_KIND_IO)
		return -ENOTSUPP;

	if (param == PIN_CONFIG_DRIVE_OPEN_DRAIN)
		line->drive = TALLY_DRIVE_PULL;
	else if (param == PIN_CONFIG_DRIVE_OPEN_SOURCE)
		line->drive = TALLY_DRIVE_PUSH;
	else if (param == PIN_CONFIG_DRIVE_PUSH_PULL)
		line->drive = TALLY_DRIVE_BOTH;
	else
		return -ENOTSUPP;

	return 0;
}

static void tally_gpio_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	tally_gpio_direction_output(chip, offset, value);
}

static void tally_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask,
				    unsigned long *levels)
{
	tally_gpio_drive(gpiochip_get_data(chip), mask, levels);
}

static void tally_gpio_free(struct gpio_chip *chip, unsigned int offset)
{
	struct tally_gpio *gpio = gpiochip_get_data(chip);
	struct tally_line *line = &gpio->lines[offset];

	guard(mutex)(&gpio->card->edit_lock);

	line->drive = TALLY_DRIVE_BOTH;
	if (line->pin != TALLY_NONE)
		tally_request_of(line)->claimed = false;
}

static void tally_gpio_watch(struct irq_data *data, bool watch)
{
	struct tally_gpio *gpio = gpiochip_get_data(irq_data_get_irq_chip_data(data));
	const struct tally_line *line = &gpio->lines[irqd_to_hwirq(data)];
	struct tally_channel *bank = tally_bank_of(gpio, line->input);
	u32 rising = BIT(line->input % TALLY_BANK_PINS);
	u32 falling = rising << TALLY_BANK_PINS;
	u32 *edges = &gpio->edges[bank->index];
	unsigned long flags;

	raw_spin_lock_irqsave(&gpio->edges_lock, flags);
	*edges &= ~(rising | falling);
	if (watch && line->type & IRQ_TYPE_EDGE_RISING)
		*edges |= rising;
	if (watch && line->type & IRQ_TYPE_EDGE_FALLING)
		*edges |= falling;
	tally_write32(gpio->card, bank->base + REG_BANK_EDGES, *edges);
	raw_spin_unlock_irqrestore(&gpio->edges_lock, flags);
}

static void tally_gpio_irq_mask(struct irq_data *data)
{
	tally_gpio_watch(data, false);
	gpiochip_disable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));
}

static void tally_gpio_irq_unmask(struct irq_data *data)
{
	gpiochip_enable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));
	tally_gpio_watch(data, true);
}

static int tally_gpio_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct tally_gpio *gpio = gpiochip_get_data(irq_data_get_irq_chip_data(data));

	if (type & ~IRQ_TYPE_EDGE_BOTH)
		return -EINVAL;

	gpio->lines[irqd_to_hwirq(data)].type = type;

	return 0;
}

static const struct irq_chip tally_gpio_irq_chip = {
	.name = "tally",
	.irq_mask = tally_gpio_irq_mask,
	.irq_unmask = tally_gpio_irq_unmask,
	.irq_set_type = tally_gpio_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SET_TYPE_MASKED,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static void tally_gpio_irq_valid(struct gpio_chip *chip, unsigned long *valid, unsigned int lines)
{
	struct tally_gpio *gpio = gpiochip_get_data(chip);

	for (unsigned int i = 0; i < lines; i++)
		__assign_bit(i, valid, gpio->lines[i].input != TALLY_NONE);
}

void tally_gpio_push_edge(struct tally_channel *bank, unsigned int flag)
{
	struct tally_gpio *gpio = bank->card->gpio;
	unsigned int input = bank->index * TALLY_BANK_PINS + flag % TALLY_BANK_PINS;
	unsigned int irq;

	if (input >= gpio->num_inputs || !(READ_ONCE(gpio->edges[bank->index]) & BIT(flag)))
		return;

	gpio->edge_line = gpio->line_of_input[input];
	gpio->edge_level = flag < TALLY_BANK_PINS;
	irq = irq_find_mapping(gpio->chip.irq.domain, gpio->edge_line);

	WRITE_ONCE(gpio->messenger, current);
	if (irq)
		handle_nested_irq(irq);
	WRITE_ONCE(gpio->messenger, NULL);
}

/* In the order of the banks. */
static const struct {
	u8 kind;
	const char *prefix;
	const char *suffix;
	bool input;
	s8 pin;
} tally_pins[] = {
	{ TALLY_KIND_COUNTER, "cnt", "_a", true, TALLY_NONE },
	{ TALLY_KIND_COUNTER, "cnt", "_b", true, TALLY_NONE },
	{ TALLY_KIND_COUNTER, "cnt", "_z", true, TALLY_NONE },
	{ TALLY_KIND_COUNTER, "cnt", "_di", true, TALLY_NONE },
	{ TALLY_KIND_COUNTER, "cnt", "_do0", false, 0 },
	{ TALLY_KIND_COUNTER, "cnt", "_do1", false, 1 },
	{ TALLY_KIND_PULSE, "pwm", "_p", false, 0 },
	{ TALLY_KIND_PULSE, "pwm", "_d", false, 1 },
	{ TALLY_KIND_IO, "io", "", true, 0 },
};

static int tally_gpio_add_lines(struct tally_gpio *gpio, struct tally_channel *channel)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(tally_pins); i++) {
		unsigned int offset = gpio->chip.ngpio;

		if (tally_pins[i].kind != channel->kind)
			continue;

		gpio->names[offset] = devm_kasprintf(gpio->card->dev, GFP_KERNEL, "%s%u%s",
						     tally_pins[i].prefix, channel->index,
						     tally_pins[i].suffix);
		if (!gpio->names[offset])
			return -ENOMEM;

		if (tally_pins[i].input)
			gpio->line_of_input[gpio->num_inputs] = offset;
		gpio->lines[gpio->chip.ngpio++] = (struct tally_line){
			.channel = channel,
			.input = tally_pins[i].input ? gpio->num_inputs++ : TALLY_NONE,
			.output = tally_pins[i].input ? TALLY_NONE : gpio->num_outputs++,
			.pin = tally_pins[i].pin,
		};
	}

	return 0;
}

static void tally_gpio_remove_node(void *node)
{
	fwnode_remove_software_node(node);
}

/* Every card has the same names. gpiolib warns of that in &gpio_chip.names, but not here. */
static int tally_gpio_name_lines(struct tally_gpio *gpio)
{
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_STRING_ARRAY_LEN("gpio-line-names", gpio->names, gpio->chip.ngpio),
		{ }
	};

	gpio->chip.fwnode = fwnode_create_software_node(properties, NULL);

	return PTR_ERR_OR_ZERO(gpio->chip.fwnode) ?:
	       devm_add_action_or_reset(gpio->card->dev, tally_gpio_remove_node, gpio->chip.fwnode);
}

int tally_gpio_register(struct tally_card *card)
{
	unsigned int banks = card->num_of_kind[TALLY_KIND_BANK];
	struct tally_gpio *gpio;
	struct gpio_chip *chip;
	int ret = 0;

	gpio = devm_kzalloc(card->dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	card->gpio = gpio;
	gpio->card = card;
	raw_spin_lock_init(&gpio->edges_lock);

	for (unsigned int kind = TALLY_KIND_COUNTER; kind <= TALLY_KIND_IO; kind++)
		for (unsigned int i = 0; i < card->num_of_kind[kind] && !ret; i++)
			ret = tally_gpio_add_lines(gpio, card->by_kind[kind][i]);
	if (ret)
		return ret;
	if (max(gpio->num_inputs, gpio->num_outputs) > banks * TALLY_BANK_PINS)
		return -EINVAL;

	for (unsigned int i = 0; i < banks; i++)
		tally_write32(card, card->by_kind[TALLY_KIND_BANK][i]->base + REG_BANK_EDGES, 0);

	chip = &gpio->chip;
	chip->label = devm_kasprintf(card->dev, GFP_KERNEL, "tally-%016llx", card->serial);
	if (!chip->label)
		return -ENOMEM;

	chip->parent = card->dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->can_sleep = true;
	chip->free = tally_gpio_free;
	chip->get = tally_gpio_get;
	chip->set = tally_gpio_set;
	chip->set_multiple = tally_gpio_set_multiple;
	chip->set_config = tally_gpio_set_config;
	chip->get_direction = tally_gpio_get_direction;
	chip->direction_input = tally_gpio_direction_input;
	chip->direction_output = tally_gpio_direction_output;

	gpio_irq_chip_set_chip(&chip->irq, &tally_gpio_irq_chip);
	chip->irq.handler = handle_simple_irq;
	chip->irq.default_type = IRQ_TYPE_NONE;
	chip->irq.threaded = true;
	chip->irq.init_valid_mask = tally_gpio_irq_valid;

	return tally_gpio_name_lines(gpio) ?: devm_gpiochip_add_data(card->dev, chip, gpio);
}
