<?xml version="1.0"?>
<!-- SPDX-License-Identifier: MIT -->
<!-- Generated from lib/schema-*.c by "make reference". Do not edit. -->
<node>
  <!-- The stored parameter sets, at /org/tallycard/Tally1. -->
  <interface name="org.tallycard.Tally1.Store">
    <!-- Each set's name, with the serials of the cards that start with it. -->
    <property name="Sets" type="a{sas}" access="read"/>
    <!-- Gives a set as it was stored, with its comments. -->
    <method name="GetSet">
      <arg name="name" type="s" direction="in"/>
      <arg name="text" type="s" direction="out"/>
    </method>
    <!-- Checks a set and stores it, in place of any with that name. No card changes. -->
    <method name="StoreSet">
      <arg name="name" type="s" direction="in"/>
      <arg name="text" type="s" direction="in"/>
    </method>
    <!-- Deletes a set, unless a card starts with it. -->
    <method name="DeleteSet">
      <arg name="name" type="s" direction="in"/>
    </method>
    <!-- Names the set that a card gets at boot and on hot-plug, once the card has checked
         it. An empty name means none, and also works for a card that is absent. -->
    <method name="ChooseStartupSet">
      <arg name="serial" type="s" direction="in"/>
      <arg name="name" type="s" direction="in"/>
    </method>
  </interface>
  <!-- The card as a whole. -->
  <interface name="org.tallycard.Tally1.Card">
    <!-- 16 hexadecimal digits. -->
    <property name="Serial" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- The register version, as major.minor. -->
    <property name="Version" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- The parent of the card's counter, PWM and IIO devices. -->
    <property name="SysfsPath" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- The node of its PTP clock, such as /dev/ptp0, or empty. -->
    <property name="PtpDevice" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- The names of the objects below this one. -->
    <property name="Channels" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- Applies the text of a parameter set, whole or not at all. A dry run only checks. -->
    <method name="Apply">
      <arg name="text" type="s" direction="in"/>
      <arg name="dry_run" type="b" direction="in"/>
    </method>
    <!-- Changes only these settings, on one tick. For example, "pulse0.duty": "25%". -->
    <method name="Change">
      <arg name="settings" type="a{ss}" direction="in"/>
    </method>
    <!-- Gives every setting as a parameter set. -->
    <method name="Dump">
      <arg name="text" type="s" direction="out"/>
    </method>
    <!-- Why the start-up set was not applied, or empty. -->
    <property name="StartupProblem" type="s" access="read"/>
    <!-- Applies a stored set. Channels that it leaves out return to their defaults. -->
    <method name="Switch">
      <arg name="name" type="s" direction="in"/>
      <arg name="dry_run" type="b" direction="in"/>
    </method>
    <!-- "settings" returns every setting to its default, "startup" leaves the card
         without a start-up set, and "all" does both. -->
    <method name="FactoryReset">
      <arg name="scope" type="s" direction="in"/>
    </method>
    <!-- Card time: ticks since power-on.
         Values: a number from 0. -->
    <property name="Time" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Ticks a second.
         Values: a number from 0. -->
    <property name="TicksPerSecond" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The flag or edge "name" came "count" times, and the other arguments tell of the last.
         With the name "lost", that many events were dropped. card_time is in ticks, and
         timestamp in nanoseconds since 1970. -->
    <signal name="Event">
      <arg name="name" type="s"/>
      <arg name="card_time" type="t"/>
      <arg name="position" type="x"/>
      <arg name="timestamp" type="x"/>
      <arg name="sequence" type="t"/>
      <arg name="count" type="t"/>
    </signal>
  </interface>
  <!-- A 64-bit counter. -->
  <interface name="org.tallycard.Tally1.Counter">
    <!-- How edges on A and B become steps.
         Values: one of quadrature-x4, quadrature-x2-a, quadrature-x2-b, quadrature-x1-a, quadrature-x1-b, pulse-direction, increase, decrease. -->
    <property name="Function" type="s" access="readwrite"/>
    <!-- Which edges of A count, outside quadrature.
         Values: one of rising, falling, both. -->
    <property name="Edges" type="s" access="readwrite"/>
    <!-- What the count does at a limit.
         Values: one of modulo-n, normal, range-limit, non-recycle. -->
    <property name="CountMode" type="s" access="readwrite"/>
    <!-- Whether steps are counted.
         Values: yes or no. -->
    <property name="Enable" type="b" access="readwrite"/>
    <!-- Pulses up to this long on the inputs are ignored.
         Values: a time from 0ns to 8ms. In nanoseconds. -->
    <property name="Filter" type="x" access="readwrite"/>
    <!-- The filter of B, where it differs from `filter`.
         Values: a time from 0ns to 8ms, or none. In nanoseconds. -->
    <property name="FilterB" type="ax" access="readwrite"/>
    <!-- The filter of gate, latch and sync, where it differs from `filter`.
         Values: a time from 0ns to 8ms, or none. In nanoseconds. -->
    <property name="FilterControl" type="ax" access="readwrite"/>
    <!-- What is counted as A, in place of the A pin.
         Values: a signal, or none. -->
    <property name="InputA" type="s" access="readwrite"/>
    <!-- What is counted as B, in place of the B pin.
         Values: a signal, or none. -->
    <property name="InputB" type="s" access="readwrite"/>
    <!-- The lowest count. With only a high limit, it is 0.
         Values: a signed 64-bit number, or none. -->
    <property name="LowLimit" type="ax" access="readwrite"/>
    <!-- The highest count. With only a low limit, it is the largest number.
         Values: a signed 64-bit number, or none. -->
    <property name="HighLimit" type="ax" access="readwrite"/>
    <!-- What a reload sets. With none, the count nearest 0, or going down the high limit.
         Values: a signed 64-bit number, or none. -->
    <property name="Preset" type="ax" access="readwrite"/>
    <!-- Which limits send the count to the preset.
         Values: one of none, up, down, both. -->
    <property name="MainDirection" type="s" access="readwrite"/>
    <!-- When the limit in the main direction acts.
         Values: one of passed, reached. -->
    <property name="LimitRule" type="s" access="readwrite"/>
    <!-- What a load outside the limits does.
         Values: one of refuse, clamp. -->
    <property name="LoadRule" type="s" access="readwrite"/>
    <!-- Whether a load ends a stop at a limit.
         Values: yes or no. -->
    <property name="LoadRestarts" type="b" access="readwrite"/>
    <!-- Opens and shuts the gate by hand.
         Values: yes or no. -->
    <property name="SoftwareGate" type="b" access="readwrite"/>
    <!-- Opens the gate while it is high.
         Values: a signal, or none. -->
    <property name="Gate" type="s" access="readwrite"/>
    <!-- How `software-gate` and `gate` are joined.
         Values: one of and, or. -->
    <property name="GateLogic" type="s" access="readwrite"/>
    <!-- What happens when the gate opens again.
         Values: one of interrupt, cancel. -->
    <property name="GateAction" type="s" access="readwrite"/>
    <!-- An edge of this keeps the count in `latched`.
         Values: a signal, or none. -->
    <property name="Latch" type="s" access="readwrite"/>
    <!-- Which edges latch.
         Values: one of rising, falling, both, index. -->
    <property name="LatchEdges" type="s" access="readwrite"/>
    <!-- Only one edge latches, until `arm-latch`.
         Values: yes or no. -->
    <property name="LatchOnce" type="b" access="readwrite"/>
    <!-- A latch also loads the preset.
         Values: yes or no. -->
    <property name="LatchReloads" type="b" access="readwrite"/>
    <!-- The latch works only while the gate is open.
         Values: yes or no. -->
    <property name="LatchGated" type="b" access="readwrite"/>
    <!-- Counting waits for the first latch.
         Values: yes or no. -->
    <property name="LatchStarts" type="b" access="readwrite"/>
    <!-- Whether an edge of `sync` loads the preset.
         Values: yes or no. -->
    <property name="SyncEnable" type="b" access="readwrite"/>
    <!-- What syncs, in place of the index pin.
         Values: a signal, or none. -->
    <property name="Sync" type="s" access="readwrite"/>
    <!-- Which edges sync.
         Values: one of rising, falling, both, index. -->
    <property name="SyncEdges" type="s" access="readwrite"/>
    <!-- Only one edge syncs, until `arm-sync`.
         Values: yes or no. -->
    <property name="SyncOnce" type="b" access="readwrite"/>
    <!-- The sync works only while this is high.
         Values: a signal, or none. -->
    <property name="SyncGate" type="s" access="readwrite"/>
    <!-- A step onto this count raises the flag `compare0`.
         Values: a signed 64-bit number, or none. -->
    <property name="Compare0" type="ax" access="readwrite"/>
    <!-- A step onto this count raises the flag `compare1`.
         Values: a signed 64-bit number, or none. -->
    <property name="Compare1" type="ax" access="readwrite"/>
    <!-- Counts of dither at a compare value that the outputs ignore.
         Values: a number from 0 to 4294967295. -->
    <property name="Hysteresis" type="x" access="readwrite"/>
    <!-- When an output's new mode takes effect.
         Values: one of at-once, next-count. -->
    <property name="OutputUpdate" type="s" access="readwrite"/>
    <!-- Whether an output's level also switches it outside `manual`.
         Values: yes or no. -->
    <property name="ManualOverride" type="b" access="readwrite"/>
    <!-- When output 0 is on.
         Values: one of manual, at-or-above, at-or-below, window, pulse, above, below, between, outside, signal, signal-pulse. -->
    <property name="Output0" type="s" access="readwrite"/>
    <!-- Which compare value it uses, in a mode that needs only one.
         Values: a number from 0 to 1. -->
    <property name="Output0Compare" type="x" access="readwrite"/>
    <!-- What it follows in the modes `signal` and `signal-pulse`.
         Values: a signal, or none. -->
    <property name="Output0Source" type="s" access="readwrite"/>
    <!-- The length of its pulse. With 0, `pulse` lasts until the count moves on.
         Values: a time from 0ns to 500s. In nanoseconds. -->
    <property name="Output0Width" type="x" access="readwrite"/>
    <!-- Switches it by hand.
         Values: yes or no. -->
    <property name="Output0Level" type="b" access="readwrite"/>
    <!-- Whether it drives its signal. It raises its flag either way.
         Values: yes or no. -->
    <property name="Output0Enable" type="b" access="readwrite"/>
    <!-- When output 1 is on.
         Values: one of manual, at-or-above, at-or-below, window, pulse, above, below, between, outside, signal, signal-pulse. -->
    <property name="Output1" type="s" access="readwrite"/>
    <!-- Which compare value it uses, in a mode that needs only one.
         Values: a number from 0 to 1. -->
    <property name="Output1Compare" type="x" access="readwrite"/>
    <!-- What it follows in the modes `signal` and `signal-pulse`.
         Values: a signal, or none. -->
    <property name="Output1Source" type="s" access="readwrite"/>
    <!-- The length of its pulse. With 0, `pulse` lasts until the count moves on.
         Values: a time from 0ns to 500s. In nanoseconds. -->
    <property name="Output1Width" type="x" access="readwrite"/>
    <!-- Switches it by hand.
         Values: yes or no. -->
    <property name="Output1Level" type="b" access="readwrite"/>
    <!-- Whether it drives its signal. It raises its flag either way.
         Values: yes or no. -->
    <property name="Output1Enable" type="b" access="readwrite"/>
    <!-- What drives the pin `cntN_do0`, in place of output 0.
         Values: a signal, or none. -->
    <property name="PinDo0" type="s" access="readwrite"/>
    <!-- What drives the pin `cntN_do1`, in place of output 1.
         Values: a signal, or none. -->
    <property name="PinDo1" type="s" access="readwrite"/>
    <!-- What DO0 does in the safe state.
         Values: one of off, substitute, hold, continue. -->
    <property name="Do0Reaction" type="s" access="readwrite"/>
    <!-- Whether the reaction `substitute` makes DO0 high.
         Values: yes or no. -->
    <property name="Do0Substitute" type="b" access="readwrite"/>
    <!-- What DO1 does in the safe state.
         Values: one of off, substitute, hold, continue. -->
    <property name="Do1Reaction" type="s" access="readwrite"/>
    <!-- Whether the reaction `substitute` makes DO1 high.
         Values: yes or no. -->
    <property name="Do1Substitute" type="b" access="readwrite"/>
    <!-- Whether the signal `counterN.train` pulses at evenly spaced counts.
         Values: yes or no. -->
    <property name="TrainEnable" type="b" access="readwrite"/>
    <!-- The count of the first pulse.
         Values: a signed 64-bit number. -->
    <property name="TrainStart" type="x" access="readwrite"/>
    <!-- Counts from one pulse to the next: negative for downwards, and never 0.
         Values: a number from -4294967295 to 4294967295. -->
    <property name="TrainStep" type="x" access="readwrite"/>
    <!-- Counts that each pulse lasts. With 0, it lasts one tick.
         Values: a number from 0 to 4294967295. -->
    <property name="TrainWidth" type="x" access="readwrite"/>
    <!-- How many pulses there are. With 0, they never end.
         Values: a number from 0 to 4294967295. -->
    <property name="TrainPulses" type="x" access="readwrite"/>
    <!-- What `measurement` shows.
         Values: one of none, frequency, period, speed, duty. -->
    <property name="Measure" type="s" access="readwrite"/>
    <!-- What is measured, in place of input A.
         Values: a signal, or none. -->
    <property name="MeasureInput" type="s" access="readwrite"/>
    <!-- Which periods make a result.
         Values: one of window, continuous. -->
    <property name="MeasureMethod" type="s" access="readwrite"/>
    <!-- The time from one result to the next, at least 128 ticks.
         Values: a time from 0ns to 500s. In nanoseconds. -->
    <property name="MeasureWindow" type="x" access="readwrite"/>
    <!-- The measurement is multiplied by this.
         Values: a number from 1 to 4294967295. -->
    <property name="Multiplier" type="x" access="readwrite"/>
    <!-- The measurement is divided by this.
         Values: a number from 1 to 4294967295. -->
    <property name="Divisor" type="x" access="readwrite"/>
    <!-- Periods of the signal in one turn, for `speed`.
         Values: a number from 1 to 4294967295. -->
    <property name="PulsesPerTurn" type="x" access="readwrite"/>
    <!-- A measurement under this raises the flag `below`.
         Values: a decimal number from 0 to 9223372036.854775807, or none. -->
    <property name="MeasureLow" type="ad" access="readwrite"/>
    <!-- A measurement over this raises the flag `above`.
         Values: a decimal number from 0 to 9223372036.854775807, or none. -->
    <property name="MeasureHigh" type="ad" access="readwrite"/>
    <!-- This long without a rising edge is standstill; at least 2 ticks.
         Values: a time from 1ns to 500s, or none. In nanoseconds. -->
    <property name="Timeout" type="ax" access="readwrite"/>
    <!-- Whether each edge of the measured signal raises `rise` or `fall`.
         Values: yes or no. -->
    <property name="CaptureEdges" type="b" access="readwrite"/>
    <!-- Whether A and B changing together raises `illegal`.
         Values: yes or no. -->
    <property name="CheckTransitions" type="b" access="readwrite"/>
    <!-- Whether a fault in the cable of A or B raises `cable`.
         Values: yes or no. -->
    <property name="CheckCable" type="b" access="readwrite"/>
    <!-- Whether one in the index cable does too.
         Values: yes or no. -->
    <property name="CheckIndexCable" type="b" access="readwrite"/>
    <!-- Whether faults of the output stage raise their flags.
         Values: yes or no. -->
    <property name="CheckOutputs" type="b" access="readwrite"/>
    <!-- The kind of sensor that the front end expects.
         Values: one of sourcing, sinking. -->
    <property name="Sensor" type="s" access="readwrite"/>
    <!-- The level at which the front end's inputs switch.
         Values: one of high, low. -->
    <property name="Threshold" type="s" access="readwrite"/>
    <!-- Whether the front end pulls its inputs up.
         Values: yes or no. -->
    <property name="PullUp" type="b" access="readwrite"/>
    <!-- The flags that also become events.
         Values: any of compare0, compare1, overflow, underflow, zero, latch, sync, timeout, software-latch, measured, below, above, rise, fall, output0, output1, train-done, illegal, cable, supply-short, undervoltage, output-short, output-open, overheat. -->
    <property name="Events" type="as" access="readwrite"/>
    <!-- The edges of its pins that become events, before any filter.
         Values: any of a-rise, a-fall, b-rise, b-fall, z-rise, z-fall, di-rise, di-fall. -->
    <property name="EdgeEvents" type="as" access="readwrite"/>
    <!-- The flags that drive the signals `counterN.alarm` and `counterN.event`.
         Values: any of compare0, compare1, overflow, underflow, zero, latch, sync, timeout, software-latch, measured, below, above, rise, fall, output0, output1, train-done, illegal, cable, supply-short, undervoltage, output-short, output-open, overheat. -->
    <property name="Alarm" type="as" access="readwrite"/>
    <!-- The count.
         Values: a signed 64-bit number. -->
    <property name="Position" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The count at the last latch.
         Values: a signed 64-bit number. -->
    <property name="Latched" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Counts a second, with their sign.
         Values: a decimal number. -->
    <property name="Velocity" type="d" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The meter's last result, in the unit of `measure`.
         Values: a decimal number from 0 to 9223372036.854775807, or none. -->
    <property name="Measurement" type="ad" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Rising edges in the last window.
         Values: a number from 0. -->
    <property name="WindowPulses" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- How long the measured signal was last high.
         Values: a time from 0ns, or none. In nanoseconds. -->
    <property name="PulseWidth" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The time between its last two rising edges.
         Values: a time from 0ns, or none. In nanoseconds. -->
    <property name="PulsePeriod" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The train's pulses that have yet to start.
         Values: a number from 0 to 4294967295. -->
    <property name="TrainLeft" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- How the pins, the parts and the faults stand now.
         Values: any of a, b, z, di, backward, running, stopped, output0, output1, latch-armed, sync-armed, train-armed, measured, signal-high, no-signal, below, above, safe, cable-a, cable-b, cable-z, supply-short, undervoltage, do0-short, do1-short, do0-open, do1-open, overheat. -->
    <property name="Status" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The flags raised since they were last taken.
         Values: any of compare0, compare1, overflow, underflow, zero, latch, sync, timeout, software-latch, measured, below, above, rise, fall, output0, output1, train-done, illegal, cable, supply-short, undervoltage, output-short, output-open, overheat. -->
    <property name="Flags" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Gives Flags and clears them. A flag raised meanwhile stays. -->
    <method name="TakeFlags">
      <arg name="flags" type="as" direction="out"/>
    </method>
    <!-- Sets the count.
         Values: a signed 64-bit number. -->
    <method name="Load">
      <arg name="value" type="x" direction="in"/>
    </method>
    <!-- Keeps the count in `latched`.
         Values: no value. -->
    <method name="Latch"/>
    <!-- Keeps the count in `latched`, and loads the preset on the same tick.
         Values: no value. -->
    <method name="Retrigger"/>
    <!-- Loads the preset.
         Values: no value. -->
    <method name="Reload"/>
    <!-- Lets `latch-once` act again, and makes `latch-starts` wait again.
         Values: no value. -->
    <method name="ArmLatch"/>
    <!-- Lets `sync-once` act again.
         Values: no value. -->
    <method name="ArmSync"/>
    <!-- Makes the train wait for `train-start` again.
         Values: no value. -->
    <method name="ArmTrain"/>
    <!-- Puts the DO pins into their safe state, until `watchdog0.acknowledge`.
         Values: no value. -->
    <method name="MakeSafe"/>
    <!-- The unique bus name of the client that has claimed the channel, or empty. -->
    <property name="Claimant" type="s" access="read"/>
    <!-- From now on, MakeSafe follows if the caller leaves the bus or the daemon stops. -->
    <method name="Claim"/>
    <!-- Ends the caller's claim, and leaves the outputs as they are. -->
    <method name="Release"/>
    <!-- The flag or edge "name" came "count" times, and the other arguments tell of the last.
         With the name "lost", that many events were dropped. card_time is in ticks, and
         timestamp in nanoseconds since 1970. -->
    <signal name="Event">
      <arg name="name" type="s"/>
      <arg name="card_time" type="t"/>
      <arg name="position" type="x"/>
      <arg name="timestamp" type="x"/>
      <arg name="sequence" type="t"/>
      <arg name="count" type="t"/>
    </signal>
  </interface>
  <!-- A pulse output. -->
  <interface name="org.tallycard.Tally1.Pulse">
    <!-- What the channel does.
         Values: one of unused, pwm, frequency, pulse, train, steps, delay, manual, parallel. -->
    <property name="Mode" type="s" access="readwrite"/>
    <!-- Whether sequences may run.
         Values: yes or no. -->
    <property name="Enable" type="b" access="readwrite"/>
    <!-- The time from one pulse to the next.
         Values: a time from 1ns to 500s, or none. In nanoseconds. -->
    <property name="Period" type="ax" access="readwrite"/>
    <!-- Periods a second, in place of `period`. Only the mode `frequency` takes 0.
         Values: a frequency from 0Hz to 1000MHz, or none. In nanohertz. -->
    <property name="Frequency" type="ax" access="readwrite"/>
    <!-- The active time in each period.
         Values: a time from 0ns to 500s, or none. In nanoseconds. -->
    <property name="HighTime" type="ax" access="readwrite"/>
    <!-- The active share of each period, in place of `high-time`.
         Values: a ratio from 0% to 100%, or none. In parts per billion. -->
    <property name="Duty" type="ax" access="readwrite"/>
    <!-- The gap after each `high-time`, in place of `period`.
         Values: a time from 0ns to 500s, or none. In nanoseconds. -->
    <property name="LowTime" type="ax" access="readwrite"/>
    <!-- No pulse and no gap is shorter than this.
         Values: a time from 0ns to 500s. In nanoseconds. -->
    <property name="MinPulse" type="x" access="readwrite"/>
    <!-- Rounds `period` to a multiple or a whole fraction of this.
         Values: a time from 1ns to 500s, or none. In nanoseconds. -->
    <property name="Cycle" type="ax" access="readwrite"/>
    <!-- Which level is the active one.
         Values: one of normal, inversed. -->
    <property name="Polarity" type="s" access="readwrite"/>
    <!-- Makes D the complement of P, with both off for this long in between.
         Values: a time from 0ns to 8ms, or none. In nanoseconds. -->
    <property name="DeadTime" type="ax" access="readwrite"/>
    <!-- Whether the output is on in the mode `manual`.
         Values: yes or no. -->
    <property name="Level" type="b" access="readwrite"/>
    <!-- The wait before the first pulse, or after a rising edge of `input`.
         Values: a time from 0ns to 500s. In nanoseconds. -->
    <property name="Delay" type="x" access="readwrite"/>
    <!-- The wait after a falling edge of `input`.
         Values: a time from 0ns to 500s. In nanoseconds. -->
    <property name="OffDelay" type="x" access="readwrite"/>
    <!-- How many pulses or steps make a sequence.
         Values: a number from 1 to 4294967295. -->
    <property name="Pulses" type="x" access="readwrite"/>
    <!-- Whether each train is followed at once by another.
         Values: yes or no. -->
    <property name="Repeat" type="b" access="readwrite"/>
    <!-- When a train takes a new period and width.
         Values: one of next-period, next-sequence. -->
    <property name="Update" type="s" access="readwrite"/>
    <!-- Which way the next sequence of steps goes.
         Values: one of forward, backward. -->
    <property name="Direction" type="s" access="readwrite"/>
    <!-- The least time from a change of direction to the next step.
         Values: a time from 0ns to 8ms. In nanoseconds. -->
    <property name="SetupTime" type="x" access="readwrite"/>
    <!-- The least time from a step to the next change of direction.
         Values: a time from 0ns to 8ms. In nanoseconds. -->
    <property name="HoldTime" type="x" access="readwrite"/>
    <!-- What begins a sequence.
         Values: one of auto, on-enable, on-command. -->
    <property name="Starts" type="s" access="readwrite"/>
    <!-- An edge of this begins a sequence.
         Values: a signal, or none. -->
    <property name="Trigger" type="s" access="readwrite"/>
    <!-- Which edges trigger.
         Values: one of rising, falling, both. -->
    <property name="TriggerEdges" type="s" access="readwrite"/>
    <!-- Only one edge triggers, until `arm`.
         Values: yes or no. -->
    <property name="TriggerOnce" type="b" access="readwrite"/>
    <!-- What a trigger does during a sequence.
         Values: one of ignore, restart, reload. -->
    <property name="WhenBusy" type="s" access="readwrite"/>
    <!-- What the mode `delay` follows.
         Values: a signal, or none. -->
    <property name="Input" type="s" access="readwrite"/>
    <!-- Opens and shuts the gate by hand. A shut gate pauses the sequence.
         Values: yes or no. -->
    <property name="SoftwareGate" type="b" access="readwrite"/>
    <!-- Opens the gate while it is high.
         Values: a signal, or none. -->
    <property name="Gate" type="s" access="readwrite"/>
    <!-- How `software-gate` and `gate` are joined.
         Values: one of and, or. -->
    <property name="GateLogic" type="s" access="readwrite"/>
    <!-- Pulses up to this long on `trigger`, `input` and `gate` are ignored.
         Values: a time from 0ns to 8ms. In nanoseconds. -->
    <property name="Filter" type="x" access="readwrite"/>
    <!-- What drives the pin `pwmN_p`, in place of the waveform.
         Values: a signal, or none. -->
    <property name="PinP" type="s" access="readwrite"/>
    <!-- What drives the pin `pwmN_d`, in place of the direction or the complement.
         Values: a signal, or none. -->
    <property name="PinD" type="s" access="readwrite"/>
    <!-- What P does in the safe state.
         Values: one of off, substitute, hold, continue. -->
    <property name="PReaction" type="s" access="readwrite"/>
    <!-- Whether the reaction `substitute` makes P high.
         Values: yes or no. -->
    <property name="PSubstitute" type="b" access="readwrite"/>
    <!-- What D does in the safe state.
         Values: one of off, substitute, hold, continue. -->
    <property name="DReaction" type="s" access="readwrite"/>
    <!-- Whether the reaction `substitute` makes D high.
         Values: yes or no. -->
    <property name="DSubstitute" type="b" access="readwrite"/>
    <!-- Whether a short circuit of P or D raises `output-short`.
         Values: yes or no. -->
    <property name="CheckOutputs" type="b" access="readwrite"/>
    <!-- The amperes that one step of the ADC stands for.
         Values: a decimal number from 0.000000001 to 1. -->
    <property name="CurrentStep" type="d" access="readwrite"/>
    <!-- The flags that also become events.
         Values: any of done, period, trigger, error, software-trigger, output-short, supply-short, undervoltage. -->
    <property name="Events" type="as" access="readwrite"/>
    <!-- The flags that drive the signals `pulseN.alarm` and `pulseN.event`.
         Values: any of done, period, trigger, error, software-trigger, output-short, supply-short, undervoltage. -->
    <property name="Alarm" type="as" access="readwrite"/>
    <!-- How the output, the sequence and the faults stand now.
         Values: any of out, running, gate-open, input, armed, error, safe, p-short, d-short, supply-short, undervoltage. -->
    <property name="Status" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The pulses that the sequence has completed.
         Values: a number from 0. -->
    <property name="Emitted" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The pulses that a train or steps have yet to complete.
         Values: a number from 0, or none. -->
    <property name="Left" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- `pulses` less those emitted at the last trigger.
         Values: a number from 0, or none. -->
    <property name="LatchedLeft" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The sequences completed since the channel was enabled.
         Values: a number from 0. -->
    <property name="Sequences" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The mean load current of the last period, in amperes.
         Values: a decimal number from 0 to 9223372036.854775807. -->
    <property name="Current" type="d" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The flags raised since they were last taken.
         Values: any of done, period, trigger, error, software-trigger, output-short, supply-short, undervoltage. -->
    <property name="Flags" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Gives Flags and clears them. A flag raised meanwhile stays. -->
    <method name="TakeFlags">
      <arg name="flags" type="as" direction="out"/>
    </method>
    <!-- Begins a sequence, if none is running.
         Values: no value. -->
    <method name="Start"/>
    <!-- Ends the sequence at once.
         Values: no value. -->
    <method name="Stop"/>
    <!-- Acts as a trigger, also where `when-busy` would ignore one.
         Values: no value. -->
    <method name="Retrigger"/>
    <!-- Lets `trigger-once` act again.
         Values: no value. -->
    <method name="Arm"/>
    <!-- Puts P and D into their safe state, until `watchdog0.acknowledge`.
         Values: no value. -->
    <method name="MakeSafe"/>
    <!-- The unique bus name of the client that has claimed the channel, or empty. -->
    <property name="Claimant" type="s" access="read"/>
    <!-- From now on, MakeSafe follows if the caller leaves the bus or the daemon stops. -->
    <method name="Claim"/>
    <!-- Ends the caller's claim, and leaves the outputs as they are. -->
    <method name="Release"/>
    <!-- The flag or edge "name" came "count" times, and the other arguments tell of the last.
         With the name "lost", that many events were dropped. card_time is in ticks, and
         timestamp in nanoseconds since 1970. -->
    <signal name="Event">
      <arg name="name" type="s"/>
      <arg name="card_time" type="t"/>
      <arg name="position" type="x"/>
      <arg name="timestamp" type="x"/>
      <arg name="sequence" type="t"/>
      <arg name="count" type="t"/>
    </signal>
  </interface>
  <!-- A general I/O line. -->
  <interface name="org.tallycard.Tally1.Io">
    <!-- What drives the pin. With none, it is an input.
         Values: a signal, or none. -->
    <property name="Output" type="s" access="readwrite"/>
    <!-- Which levels the pin drives.
         Values: one of both, push, pull. -->
    <property name="Drive" type="s" access="readwrite"/>
    <!-- What the pin does in the safe state.
         Values: one of off, substitute, hold, continue. -->
    <property name="Reaction" type="s" access="readwrite"/>
    <!-- Whether the reaction `substitute` makes it high.
         Values: yes or no. -->
    <property name="Substitute" type="b" access="readwrite"/>
    <!-- The edges of the pin that become events.
         Values: any of rise, fall. -->
    <property name="EdgeEvents" type="as" access="readwrite"/>
    <!-- Whether the pin is high now.
         Values: yes or no. -->
    <property name="Level" type="b" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Puts the pin into its safe state, until `watchdog0.acknowledge`.
         Values: no value. -->
    <method name="MakeSafe"/>
    <!-- The unique bus name of the client that has claimed the channel, or empty. -->
    <property name="Claimant" type="s" access="read"/>
    <!-- From now on, MakeSafe follows if the caller leaves the bus or the daemon stops. -->
    <method name="Claim"/>
    <!-- Ends the caller's claim, and leaves the outputs as they are. -->
    <method name="Release"/>
    <!-- The flag or edge "name" came "count" times, and the other arguments tell of the last.
         With the name "lost", that many events were dropped. card_time is in ticks, and
         timestamp in nanoseconds since 1970. -->
    <signal name="Event">
      <arg name="name" type="s"/>
      <arg name="card_time" type="t"/>
      <arg name="position" type="x"/>
      <arg name="timestamp" type="x"/>
      <arg name="sequence" type="t"/>
      <arg name="count" type="t"/>
    </signal>
  </interface>
  <!-- The output watchdog. It is no certified safety function. -->
  <interface name="org.tallycard.Tally1.Watchdog">
    <!-- This long without a `feed` makes every channel safe. The daemon feeds.
         Values: a time from 1ns to 500s, or none. In nanoseconds. -->
    <property name="Timeout" type="ax" access="readwrite"/>
    <!-- Makes every channel safe when it is high.
         Values: a signal, or none. -->
    <property name="Stop" type="s" access="readwrite"/>
    <!-- Pulses up to this long on `stop` are ignored.
         Values: a time from 0ns to 8ms. In nanoseconds. -->
    <property name="Filter" type="x" access="readwrite"/>
    <!-- The flags that also become events.
         Values: any of starved, stopped, tripped, acknowledged, io-short. -->
    <property name="Events" type="as" access="readwrite"/>
    <!-- Which channels are in their safe state, and why.
         Values: any of starved, stopped, tripped, io-short, stop-high, counter0, counter1, counter2, counter3, counter4, counter5, counter6, counter7, pulse0, pulse1, pulse2, pulse3, pulse4, pulse5, pulse6, pulse7, io0, io1, io2, io3, io4, io5, io6, io7. -->
    <property name="Status" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The flags raised since they were last taken.
         Values: any of starved, stopped, tripped, acknowledged, io-short. -->
    <property name="Flags" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Gives Flags and clears them. A flag raised meanwhile stays. -->
    <method name="TakeFlags">
      <arg name="flags" type="as" direction="out"/>
    </method>
    <!-- Starts `timeout` afresh. It does not end the safe state.
         Values: no value. -->
    <method name="Feed"/>
    <!-- Ends the safe state of every channel.
         Values: no value. -->
    <method name="Acknowledge"/>
    <!-- Puts every channel into its safe state.
         Values: no value. -->
    <method name="MakeSafe"/>
    <!-- The unique bus name of the client that has claimed the channel, or empty. -->
    <property name="Claimant" type="s" access="read"/>
    <!-- From now on, MakeSafe follows if the caller leaves the bus or the daemon stops. -->
    <method name="Claim"/>
    <!-- Ends the caller's claim, and leaves the outputs as they are. -->
    <method name="Release"/>
    <!-- The flag or edge "name" came "count" times, and the other arguments tell of the last.
         With the name "lost", that many events were dropped. card_time is in ticks, and
         timestamp in nanoseconds since 1970. -->
    <signal name="Event">
      <arg name="name" type="s"/>
      <arg name="card_time" type="t"/>
      <arg name="position" type="x"/>
      <arg name="timestamp" type="x"/>
      <arg name="sequence" type="t"/>
      <arg name="count" type="t"/>
    </signal>
  </interface>
  <!-- Says when the stream of samples takes one. -->
  <interface name="org.tallycard.Tally1.Sampler">
    <!-- Samples a second, while there is no `trigger`.
         Values: a frequency from 0.000000001Hz. In nanohertz. -->
    <property name="Frequency" type="x" access="readwrite"/>
    <!-- Takes a sample at its edges, in place of `frequency`.
         Values: a signal, or none. -->
    <property name="Trigger" type="s" access="readwrite"/>
    <!-- Which edges of `trigger` take a sample.
         Values: one of rising, falling, both. -->
    <property name="TriggerEdges" type="s" access="readwrite"/>
    <!-- Pulses up to this long on `trigger` are ignored.
         Values: a time from 0ns to 8ms. In nanoseconds. -->
    <property name="Filter" type="x" access="readwrite"/>
    <!-- Host memory in which samples wait, from the next start of the stream; a power of two.
         Values: a size from 16KiB to 256MiB. In bytes. -->
    <property name="RingSize" type="x" access="readwrite"/>
    <!-- Samples that were due since the stream started, lost or not.
         Values: a number from 0. -->
    <property name="Due" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Those of them that the card dropped.
         Values: a number from 0. -->
    <property name="Lost" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The flag or edge "name" came "count" times, and the other arguments tell of the last.
         With the name "lost", that many events were dropped. card_time is in ticks, and
         timestamp in nanoseconds since 1970. -->
    <signal name="Event">
      <arg name="name" type="s"/>
      <arg name="card_time" type="t"/>
      <arg name="position" type="x"/>
      <arg name="timestamp" type="x"/>
      <arg name="sequence" type="t"/>
      <arg name="count" type="t"/>
    </signal>
  </interface>
  <!-- A signal that switches at given card times. -->
  <interface name="org.tallycard.Tally1.Timer">
    <!-- The card time, in ticks, at which it goes high.
         Values: a number from 0, or none. -->
    <property name="OnAt" type="ax" access="readwrite"/>
    <!-- The card time, in ticks, at which it goes low.
         Values: a number from 0, or none. -->
    <property name="OffAt" type="ax" access="readwrite"/>
    <!-- Whether it is high now.
         Values: yes or no. -->
    <property name="Level" type="b" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The flag or edge "name" came "count" times, and the other arguments tell of the last.
         With the name "lost", that many events were dropped. card_time is in ticks, and
         timestamp in nanoseconds since 1970. -->
    <signal name="Event">
      <arg name="name" type="s"/>
      <arg name="card_time" type="t"/>
      <arg name="position" type="x"/>
      <arg name="timestamp" type="x"/>
      <arg name="sequence" type="t"/>
      <arg name="count" type="t"/>
    </signal>
  </interface>
  <!-- A port for an absolute encoder or a sin/cos track. -->
  <interface name="org.tallycard.Tally1.Encoder">
    <!-- What the encoder speaks.
         Values: one of none, ssi, biss, endat. -->
    <property name="Protocol" type="s" access="readwrite"/>
    <!-- The length of a position. For EnDat, a length that the encoder must have.
         Values: a number from 1 to 64, or none. -->
    <property name="Bits" type="ax" access="readwrite"/>
    <!-- How an SSI or BiSS position is coded.
         Values: one of binary, gray. -->
    <property name="Code" type="s" access="readwrite"/>
    <!-- The fastest serial clock. With none: 125 kHz for SSI, 1 MHz for BiSS, and what an EnDat encoder allows.
         Values: a frequency from 10kHz to 16MHz, or none. In nanohertz. -->
    <property name="Clock" type="ax" access="readwrite"/>
    <!-- The pause after an SSI frame, or after any frame that failed.
         Values: a time from 0ns to 1ms. In nanoseconds. -->
    <property name="Gap" type="x" access="readwrite"/>
    <!-- The last bit of an SSI frame.
         Values: one of none, odd, even. -->
    <property name="Parity" type="s" access="readwrite"/>
    <!-- Bits before the position.
         Values: a number from 0 to 31. -->
    <property name="LeadingBits" type="x" access="readwrite"/>
    <!-- Bits after the position.
         Values: a number from 0 to 31. -->
    <property name="TrailingBits" type="x" access="readwrite"/>
    <!-- Whether SSI data must be high before a frame and low after it.
         Values: yes or no. -->
    <property name="LineCheck" type="b" access="readwrite"/>
    <!-- The round trip through an SSI encoder and its cable.
         Values: a time from 0ns to 10us. In nanoseconds. -->
    <property name="SsiDelay" type="x" access="readwrite"/>
    <!-- The encoder's range, if it is not 2^`bits`.
         Values: a number from 2, or none. -->
    <property name="Steps" type="ax" access="readwrite"/>
    <!-- Whether the upper half of the range is negative.
         Values: yes or no. -->
    <property name="Signed" type="b" access="readwrite"/>
    <!-- Whether the position runs the other way.
         Values: yes or no. -->
    <property name="Reverse" type="b" access="readwrite"/>
    <!-- Whether wraps are counted, into 64 bits.
         Values: yes or no. -->
    <property name="Unwind" type="b" access="readwrite"/>
    <!-- Is added to the position. `load` sets it.
         Values: a signed 64-bit number. -->
    <property name="Offset" type="x" access="readwrite"/>
    <!-- The time from one read to the next. With none, the shortest.
         Values: a time from 0ns to 10s, or none. In nanoseconds. -->
    <property name="Period" type="ax" access="readwrite"/>
    <!-- Reads at its rising edges, in place of `period`.
         Values: a signal, or none. -->
    <property name="Trigger" type="s" access="readwrite"/>
    <!-- Reaching or crossing this raises the flag `compare0`.
         Values: a signed 64-bit number, or none. -->
    <property name="Compare0" type="ax" access="readwrite"/>
    <!-- Reaching or crossing this raises the flag `compare1`.
         Values: a signed 64-bit number, or none. -->
    <property name="Compare1" type="ax" access="readwrite"/>
    <!-- When the signal `encoderN.output0` is high.
         Values: one of off, at-or-above, at-or-below, window, outside, reached-up, reached-down, reached. -->
    <property name="Output0" type="s" access="readwrite"/>
    <!-- When the signal `encoderN.output1` is high.
         Values: one of off, at-or-above, at-or-below, window, outside, reached-up, reached-down, reached. -->
    <property name="Output1" type="s" access="readwrite"/>
    <!-- An edge of this copies the position to `latched`.
         Values: a signal, or none. -->
    <property name="Latch" type="s" access="readwrite"/>
    <!-- Which edges latch.
         Values: one of rising, falling, both. -->
    <property name="LatchEdges" type="s" access="readwrite"/>
    <!-- Only one edge latches, until `arm-latch`.
         Values: yes or no. -->
    <property name="LatchOnce" type="b" access="readwrite"/>
    <!-- Pulses up to this long on `trigger` and `latch` are ignored.
         Values: a time from 0ns to 8ms. In nanoseconds. -->
    <property name="Filter" type="x" access="readwrite"/>
    <!-- Whether the position is the sin/cos track's, at 65536 steps a period.
         Values: yes or no. -->
    <property name="Sincos" type="b" access="readwrite"/>
    <!-- Steps of the absolute position in one period of the track.
         Values: a number from 2 to 2147483647, or none. -->
    <property name="StepsPerPeriod" type="ax" access="readwrite"/>
    <!-- The middle of the sine, in steps of the ADC.
         Values: a number from -8192 to 8192. -->
    <property name="SinOffset" type="x" access="readwrite"/>
    <!-- The middle of the cosine, in steps of the ADC.
         Values: a number from -8192 to 8192. -->
    <property name="CosOffset" type="x" access="readwrite"/>
    <!-- The sine's amplitude over the cosine's.
         Values: a decimal number from 0.75 to 1.35. -->
    <property name="SinGain" type="d" access="readwrite"/>
    <!-- How far the sine leads where it should be.
         Values: an angle from -20deg to 20deg. In nanodegrees. -->
    <property name="SinPhase" type="x" access="readwrite"/>
    <!-- What the ADC's 16 bits span.
         Values: a voltage from 1mV to 100V. In microvolts. -->
    <property name="AdcRange" type="x" access="readwrite"/>
    <!-- The weakest good track, from peak to peak.
         Values: a voltage from 0mV to 100V. In microvolts. -->
    <property name="AmplitudeLow" type="x" access="readwrite"/>
    <!-- The strongest good track, from peak to peak.
         Values: a voltage from 0mV to 100V. In microvolts. -->
    <property name="AmplitudeHigh" type="x" access="readwrite"/>
    <!-- How long a track must be good after a fault, before it is believed.
         Values: a time from 0ns to 20s. In nanoseconds. -->
    <property name="QuietTime" type="x" access="readwrite"/>
    <!-- An EnDat 2.2 encoder's pause after each frame.
         Values: one of keep, short, long. -->
    <property name="Recovery" type="s" access="readwrite"/>
    <!-- How often an EnDat encoder is asked for warnings, temperatures and infos; 0 for never.
         Values: a time from 0ns to 500s. In nanoseconds. -->
    <property name="Poll" type="x" access="readwrite"/>
    <!-- An additional information's selection code, or a memory word, to poll.
         Values: a number from 0x40 to 0xffbfff, or none. -->
    <property name="Info0" type="ax" access="readwrite"/>
    <!-- A second one.
         Values: a number from 0x40 to 0xffbfff, or none. -->
    <property name="Info1" type="ax" access="readwrite"/>
    <!-- A third one.
         Values: a number from 0x40 to 0xffbfff, or none. -->
    <property name="Info2" type="ax" access="readwrite"/>
    <!-- A fourth one.
         Values: a number from 0x40 to 0xffbfff, or none. -->
    <property name="Info3" type="ax" access="readwrite"/>
    <!-- Whether the front end's supply faults raise `supply`.
         Values: yes or no. -->
    <property name="CheckSupply" type="b" access="readwrite"/>
    <!-- The flags that also become events.
         Values: any of compare0, compare1, latch, update, software-latch, overrun, valid, link, error, warning, implausible, amplitude, supply, parameters, reference. -->
    <property name="Events" type="as" access="readwrite"/>
    <!-- The flags that drive the signals `encoderN.alarm` and `encoderN.event`.
         Values: any of compare0, compare1, latch, update, software-latch, overrun, valid, link, error, warning, implausible, amplitude, supply, parameters, reference. -->
    <property name="Alarm" type="as" access="readwrite"/>
    <!-- The last good position.
         Values: a signed 64-bit number. -->
    <property name="Position" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Whether `position` is the present one.
         Values: yes or no. -->
    <property name="Valid" type="b" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- How the position, the outputs and the faults stand now.
         Values: any of valid, backward, output0, output1, latch-armed, latched-valid, referenced, link, error, warning, implausible, amplitude, supply, parameters, reference, bad-line, no-answer, bad-check, supply-short, undervoltage, overvoltage. -->
    <property name="Status" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The position at the last latch.
         Values: a signed 64-bit number. -->
    <property name="Latched" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The card time, in ticks, at which the encoder took `position`.
         Values: a number from 0. -->
    <property name="Time" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The good positions so far, modulo 2^32.
         Values: a number from 0 to 4294967295. -->
    <property name="Number" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The bad frames so far, modulo 2^32.
         Values: a number from 0 to 4294967295. -->
    <property name="BadFrames" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The last 16 leading and trailing bits.
         Values: a number from 0x0 to 0xffff. -->
    <property name="SideBits" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The serial clock in use.
         Values: a frequency from 0Hz, or none. In nanohertz. -->
    <property name="LinkClock" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The round trip to a BiSS or EnDat encoder.
         Values: a time from 0ns, or none. In nanoseconds. -->
    <property name="CableDelay" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The corrected track, from peak to peak.
         Values: a voltage from 0mV, or none. In microvolts. -->
    <property name="Amplitude" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The EnDat encoder that was found.
         Values: one of endat21, endat22, or none. -->
    <property name="Type" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The length of its position.
         Values: a number from 1 to 64, or none. -->
    <property name="FoundBits" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The turns that it tells apart; none for a linear scale.
         Values: a number from 1, or none. -->
    <property name="Turns" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Its steps a turn, or a linear scale's nanometres a step.
         Values: a number from 0 to 4294967295, or none. -->
    <property name="Resolution" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Its part number.
         Values: text, or none. -->
    <property name="Ident" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Its serial number.
         Values: text, or none. -->
    <property name="Serial" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Its errors, with those cleared at the start, until `acknowledge`.
         Values: any of light, amplitude, position, overvoltage, undervoltage, overcurrent, battery, bit7, bit8, bit9, bit10, bit11, bit12, bit13, bit14, bit15. -->
    <property name="Errors" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Its warnings, until `acknowledge`.
         Values: any of frequency, temperature, light-reserve, battery, reference-point, bit5, bit6, bit7, bit8, bit9, bit10, bit11, bit12, bit13, bit14, bit15. -->
    <property name="Warnings" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Its first temperature, taken to be an external sensor's.
         Values: a temperature, or none. In millidegrees Celsius. -->
    <property name="Temperature1" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Its second temperature, taken to be its own.
         Values: a temperature, or none. In millidegrees Celsius. -->
    <property name="Temperature2" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- What `info0` names, as of the last poll.
         Values: a number from 0x0 to 0xffff, or none. -->
    <property name="Info0Value" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- What `info1` names, as of the last poll.
         Values: a number from 0x0 to 0xffff, or none. -->
    <property name="Info1Value" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- What `info2` names, as of the last poll.
         Values: a number from 0x0 to 0xffff, or none. -->
    <property name="Info2Value" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- What `info3` names, as of the last poll.
         Values: a number from 0x0 to 0xffff, or none. -->
    <property name="Info3Value" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The flags raised since they were last taken.
         Values: any of compare0, compare1, latch, update, software-latch, overrun, valid, link, error, warning, implausible, amplitude, supply, parameters, reference. -->
    <property name="Flags" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Gives Flags and clears them. A flag raised meanwhile stays. -->
    <method name="TakeFlags">
      <arg name="flags" type="as" direction="out"/>
    </method>
    <!-- Changes `offset` so that the encoder is now at this position.
         Values: a signed 64-bit number. -->
    <method name="Load">
      <arg name="value" type="x" direction="in"/>
    </method>
    <!-- Copies the position to `latched`.
         Values: no value. -->
    <method name="Latch"/>
    <!-- Lets `latch-once` act again.
         Values: no value. -->
    <method name="ArmLatch"/>
    <!-- Reads one more position, as soon as the link is free.
         Values: no value. -->
    <method name="Read"/>
    <!-- Has an EnDat encoder identified again.
         Values: no value. -->
    <method name="Rescan"/>
    <!-- Has an EnDat encoder's errors and warnings cleared.
         Values: no value. -->
    <method name="Acknowledge"/>
    <!-- Has the track tied to the absolute position again.
         Values: no value. -->
    <method name="Reference"/>
    <!-- Gives Position, Valid and Status, so that they belong together. -->
    <method name="GetPosition">
      <arg name="position" type="x" direction="out"/>
      <arg name="valid" type="b" direction="out"/>
      <arg name="status" type="as" direction="out"/>
    </method>
    <!-- Reads words of one range of an EnDat encoder's memory, such as from 0xa30b. -->
    <method name="ReadMemory">
      <arg name="address" type="u" direction="in"/>
      <arg name="count" type="u" direction="in"/>
      <arg name="words" type="aq" direction="out"/>
    </method>
    <!-- Writes a word and reads it back. That can ruin an encoder, so confirmed must be true. -->
    <method name="WriteMemory">
      <arg name="address" type="u" direction="in"/>
      <arg name="word" type="q" direction="in"/>
      <arg name="confirmed" type="b" direction="in"/>
    </method>
    <!-- Gives the parameters that were read when the encoder was found: 16 words from 0xa700,
         4 from 0xb900, 12 from 0xa104, 16 from 0xa300, 16 from 0xa500 and 64 from 0xbd00. -->
    <method name="ReadMirror">
      <arg name="words" type="aq" direction="out"/>
    </method>
    <!-- The flag or edge "name" came "count" times, and the other arguments tell of the last.
         With the name "lost", that many events were dropped. card_time is in ticks, and
         timestamp in nanoseconds since 1970. -->
    <signal name="Event">
      <arg name="name" type="s"/>
      <arg name="card_time" type="t"/>
      <arg name="position" type="x"/>
      <arg name="timestamp" type="x"/>
      <arg name="sequence" type="t"/>
      <arg name="count" type="t"/>
    </signal>
  </interface>
  <!-- A sequencer that positions a two-speed drive. -->
  <interface name="org.tallycard.Tally1.Motion">
    <!-- Where the position comes from.
         Values: one of none, counter0, counter1, counter2, counter3, counter4, counter5, counter6, counter7, encoder0, encoder1, encoder2, encoder3, encoder4, encoder5, encoder6, encoder7. -->
    <property name="Source" type="s" access="readwrite"/>
    <!-- A limit switch, a trigger or a stop input.
         Values: a signal, or none. -->
    <property name="Input0" type="s" access="readwrite"/>
    <!-- A limit switch, a trigger or a stop input.
         Values: a signal, or none. -->
    <property name="Input1" type="s" access="readwrite"/>
    <!-- A limit switch, a trigger or a stop input.
         Values: a signal, or none. -->
    <property name="Input2" type="s" access="readwrite"/>
    <!-- A limit switch, a trigger or a stop input.
         Values: a signal, or none. -->
    <property name="Input3" type="s" access="readwrite"/>
    <!-- A limit switch, a trigger or a stop input.
         Values: a signal, or none. -->
    <property name="Input4" type="s" access="readwrite"/>
    <!-- A limit switch, a trigger or a stop input.
         Values: a signal, or none. -->
    <property name="Input5" type="s" access="readwrite"/>
    <!-- A limit switch, a trigger or a stop input.
         Values: a signal, or none. -->
    <property name="Input6" type="s" access="readwrite"/>
    <!-- A limit switch, a trigger or a stop input.
         Values: a signal, or none. -->
    <property name="Input7" type="s" access="readwrite"/>
    <!-- Pulses up to this long on the inputs are ignored.
         Values: a time from 0ns to 8ms. In nanoseconds. -->
    <property name="Filter" type="x" access="readwrite"/>
    <!-- The levels that must all hold for a move forward.
         Values: any of input0, !input0, input1, !input1, input2, !input2, input3, !input3, input4, !input4, input5, !input5, input6, !input6, input7, !input7. -->
    <property name="ForwardNeeds" type="as" access="readwrite"/>
    <!-- The levels that must all hold for a move backward.
         Values: any of input0, !input0, input1, !input1, input2, !input2, input3, !input3, input4, !input4, input5, !input5, input6, !input6, input7, !input7. -->
    <property name="BackwardNeeds" type="as" access="readwrite"/>
    <!-- Any of these levels aborts a movement.
         Values: any of input0, !input0, input1, !input1, input2, !input2, input3, !input3, input4, !input4, input5, !input5, input6, !input6, input7, !input7. -->
    <property name="StopOn" type="as" access="readwrite"/>
    <!-- The outputs at rest and during a hold.
         Values: any of output0, !output0, output1, !output1, output2, !output2, output3, !output3. -->
    <property name="StopPattern" type="as" access="readwrite"/>
    <!-- The outputs before a move forward.
         Values: any of output0, !output0, output1, !output1, output2, !output2, output3, !output3. -->
    <property name="ForwardSetup" type="as" access="readwrite"/>
    <!-- The outputs during a slow move forward.
         Values: any of output0, !output0, output1, !output1, output2, !output2, output3, !output3. -->
    <property name="ForwardSlow" type="as" access="readwrite"/>
    <!-- The outputs during a fast move forward.
         Values: any of output0, !output0, output1, !output1, output2, !output2, output3, !output3. -->
    <property name="ForwardFast" type="as" access="readwrite"/>
    <!-- The outputs before a move backward.
         Values: any of output0, !output0, output1, !output1, output2, !output2, output3, !output3. -->
    <property name="BackwardSetup" type="as" access="readwrite"/>
    <!-- The outputs during a slow move backward.
         Values: any of output0, !output0, output1, !output1, output2, !output2, output3, !output3. -->
    <property name="BackwardSlow" type="as" access="readwrite"/>
    <!-- The outputs during a fast move backward.
         Values: any of output0, !output0, output1, !output1, output2, !output2, output3, !output3. -->
    <property name="BackwardFast" type="as" access="readwrite"/>
    <!-- How long `forward-setup` lasts.
         Values: a time from 0ns to 3600s. In nanoseconds. -->
    <property name="ForwardSetupTime" type="x" access="readwrite"/>
    <!-- The least time that `stop-pattern` lasts after a move forward.
         Values: a time from 0ns to 3600s. In nanoseconds. -->
    <property name="ForwardHoldTime" type="x" access="readwrite"/>
    <!-- How long `backward-setup` lasts.
         Values: a time from 0ns to 3600s. In nanoseconds. -->
    <property name="BackwardSetupTime" type="x" access="readwrite"/>
    <!-- The least time that `stop-pattern` lasts after a move backward.
         Values: a time from 0ns to 3600s. In nanoseconds. -->
    <property name="BackwardHoldTime" type="x" access="readwrite"/>
    <!-- How far below the last target the axis may be, unless it came backward.
         Values: a number from -2147483646 to 0, or none. -->
    <property name="JitterLow" type="ax" access="readwrite"/>
    <!-- How far above the last target it may be, unless it came forward.
         Values: a number from 0 to 2147483646, or none. -->
    <property name="JitterHigh" type="ax" access="readwrite"/>
    <!-- How far below the last target it may be after a move backward.
         Values: a number from -2147483646 to 0, or none. -->
    <property name="OvershootLow" type="ax" access="readwrite"/>
    <!-- How far above the last target it may be after a move forward.
         Values: a number from 0 to 2147483646, or none. -->
    <property name="OvershootHigh" type="ax" access="readwrite"/>
    <!-- The lowest position for a move forward.
         Values: a number from -1152921504606846975 to 1152921504606846975, or none. -->
    <property name="ForwardLow" type="ax" access="readwrite"/>
    <!-- The highest position for a move forward.
         Values: a number from -1152921504606846975 to 1152921504606846975, or none. -->
    <property name="ForwardHigh" type="ax" access="readwrite"/>
    <!-- The lowest position for a move backward.
         Values: a number from -1152921504606846975 to 1152921504606846975, or none. -->
    <property name="BackwardLow" type="ax" access="readwrite"/>
    <!-- The highest position for a move backward.
         Values: a number from -1152921504606846975 to 1152921504606846975, or none. -->
    <property name="BackwardHigh" type="ax" access="readwrite"/>
    <!-- The flags that also become events.
         Values: any of done, step0, step1, step2, step3, step4, step5, step6, step7, below, above, timeout, limit-switch, end-position, no-trigger, reversed, stopped, stop-input, safe, invalid. -->
    <property name="Events" type="as" access="readwrite"/>
    <!-- The source's position, counted from home.
         Values: a signed 64-bit number, or none. -->
    <property name="Position" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The target of the step under way, or else the last target.
         Values: a signed 64-bit number, or none. -->
    <property name="Target" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- How the movement, the outputs and the inputs stand now.
         Values: any of running, failed, valid, homed, output0, output1, output2, output3, input0, input1, input2, input3, input4, input5, input6, input7. -->
    <property name="Status" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- What the drive is doing.
         Values: one of stop, forward-setup, forward, forward-hold, backward-setup, backward, backward-hold. -->
    <property name="Phase" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The move under way, or the one whose step an error ended.
         Values: a number from 0 to 3, or none. -->
    <property name="Move" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The step under way, or the one that an error ended.
         Values: a number from 0 to 7, or none. -->
    <property name="Step" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The errors that came first, until `acknowledge`.
         Values: any of below, above, timeout, limit-switch, end-position, no-trigger, reversed, stopped, stop-input, safe, invalid. -->
    <property name="Errors" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- What the drive was doing when they came.
         Values: one of stop, forward-setup, forward, forward-hold, backward-setup, backward, backward-hold, or none. -->
    <property name="ErrorPhase" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The flags raised since they were last taken.
         Values: any of done, step0, step1, step2, step3, step4, step5, step6, step7, below, above, timeout, limit-switch, end-position, no-trigger, reversed, stopped, stop-input, safe, invalid. -->
    <property name="Flags" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Gives Flags and clears them. A flag raised meanwhile stays. -->
    <method name="TakeFlags">
      <arg name="flags" type="as" direction="out"/>
    </method>
    <!-- Runs the steps of that move.
         Values: a number from 0 to 3. -->
    <method name="Start">
      <arg name="value" type="x" direction="in"/>
    </method>
    <!-- Gives the last target this position.
         Values: a number from -1152921504606846975 to 1152921504606846975. -->
    <method name="Home">
      <arg name="value" type="x" direction="in"/>
    </method>
    <!-- Aborts a movement, and leaves the error `stopped` even at rest.
         Values: no value. -->
    <method name="Stop"/>
    <!-- Ends the errors, so that a movement can start.
         Values: no value. -->
    <method name="Acknowledge"/>
    <!-- The same as `stop`.
         Values: no value. -->
    <method name="MakeSafe"/>
    <!-- The unique bus name of the client that has claimed the channel, or empty. -->
    <property name="Claimant" type="s" access="read"/>
    <!-- From now on, MakeSafe follows if the caller leaves the bus or the daemon stops. -->
    <method name="Claim"/>
    <!-- Ends the caller's claim, and leaves the outputs as they are. -->
    <method name="Release"/>
    <!-- The flag or edge "name" came "count" times, and the other arguments tell of the last.
         With the name "lost", that many events were dropped. card_time is in ticks, and
         timestamp in nanoseconds since 1970. -->
    <signal name="Event">
      <arg name="name" type="s"/>
      <arg name="card_time" type="t"/>
      <arg name="position" type="x"/>
      <arg name="timestamp" type="x"/>
      <arg name="sequence" type="t"/>
      <arg name="count" type="t"/>
    </signal>
  </interface>
  <!-- One of the eight steps of a sequencer's four moves. A section for any step replaces its whole move. -->
  <interface name="org.tallycard.Tally1.Step">
    <!-- The position at which it ends, or with `until` fails.
         Values: a number from -1152921504606846975 to 1152921504606846975, or none. -->
    <property name="Target" type="ax" access="readwrite"/>
    <!-- The same, counted from the last target.
         Values: a number from -1152921504606846975 to 1152921504606846975, or none. -->
    <property name="Distance" type="ax" access="readwrite"/>
    <!-- Which pattern drives it.
         Values: one of slow, fast. -->
    <property name="Speed" type="s" access="readwrite"/>
    <!-- The levels of the trigger that ends it.
         Values: any of input0, !input0, input1, !input1, input2, !input2, input3, !input3, input4, !input4, input5, !input5, input6, !input6, input7, !input7. -->
    <property name="Until" type="as" access="readwrite"/>
    <!-- What makes those levels a trigger.
         Values: one of edge, all, not-all. -->
    <property name="UntilMode" type="s" access="readwrite"/>
    <!-- After this long it fails. With no way to go and no `until`, it ends well.
         Values: a time from 1ns to 3600s, or none. In nanoseconds. -->
    <property name="Timeout" type="ax" access="readwrite"/>
    <!-- Whether its move runs it.
         Values: yes or no. -->
    <property name="Enable" type="b" access="readwrite"/>
    <!-- The position at its end; none unless it has ended since its move was last started.
         Values: a signed 64-bit number, or none. -->
    <property name="EndedPosition" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Its target at that time.
         Values: a signed 64-bit number, or none. -->
    <property name="EndedTarget" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The card time of its end, in ticks.
         Values: a number from 0, or none. -->
    <property name="EndedTime" type="ax" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The errors that ended it.
         Values: any of below, above, timeout, limit-switch, end-position, no-trigger, reversed, stopped, stop-input, safe, invalid. -->
    <property name="EndedErrors" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The flag or edge "name" came "count" times, and the other arguments tell of the last.
         With the name "lost", that many events were dropped. card_time is in ticks, and
         timestamp in nanoseconds since 1970. -->
    <signal name="Event">
      <arg name="name" type="s"/>
      <arg name="card_time" type="t"/>
      <arg name="position" type="x"/>
      <arg name="timestamp" type="x"/>
      <arg name="sequence" type="t"/>
      <arg name="count" type="t"/>
    </signal>
  </interface>
</node>
