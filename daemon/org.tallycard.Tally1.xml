<?xml version="1.0"?>
<!-- SPDX-License-Identifier: MIT -->
<!-- Generated from lib/schema-table.c by "make reference". Do not edit. -->
<node>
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
    <!-- Card time: ticks since power-on.
         Values: a number from 0. -->
    <property name="Time" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Ticks a second.
         Values: a number from 0. -->
    <property name="ClockFrequency" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The flag "name" was raised "count" times, and the other arguments tell of the last.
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
    <!-- What the count does at a limit.
         Values: one of modulo-n, normal, range-limit, non-recycle. -->
    <property name="CountMode" type="s" access="readwrite"/>
    <!-- Whether steps are counted.
         Values: yes or no. -->
    <property name="Enable" type="b" access="readwrite"/>
    <!-- Shorter pulses on the inputs are ignored.
         Values: a time from 0ns to 8ms. In nanoseconds. -->
    <property name="Filter" type="x" access="readwrite"/>
    <!-- The lowest count. With only a high limit, it is 0.
         Values: a signed 64-bit number, or none. -->
    <property name="LowLimit" type="ax" access="readwrite"/>
    <!-- The highest count. With only a low limit, it is the largest number.
         Values: a signed 64-bit number, or none. -->
    <property name="HighLimit" type="ax" access="readwrite"/>
    <!-- A step onto this count raises the flag `compare0`.
         Values: a signed 64-bit number, or none. -->
    <property name="Compare0" type="ax" access="readwrite"/>
    <!-- A step onto this count raises the flag `compare1`.
         Values: a signed 64-bit number, or none. -->
    <property name="Compare1" type="ax" access="readwrite"/>
    <!-- What is counted as A, in place of the A pin.
         Values: a signal, or none. -->
    <property name="InputA" type="s" access="readwrite"/>
    <!-- What is counted as B, in place of the B pin.
         Values: a signal, or none. -->
    <property name="InputB" type="s" access="readwrite"/>
    <!-- What drives the pin `cntN_do0`.
         Values: a signal, or none. -->
    <property name="PinDo0" type="s" access="readwrite"/>
    <!-- What drives the pin `cntN_do1`.
         Values: a signal, or none. -->
    <property name="PinDo1" type="s" access="readwrite"/>
    <!-- The count.
         Values: a signed 64-bit number. -->
    <property name="Position" type="x" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The flags raised since they were last taken.
         Values: any of compare0, compare1, overflow, underflow. -->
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
    <!-- The flag "name" was raised "count" times, and the other arguments tell of the last.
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
         Values: one of unused, pwm. -->
    <property name="Mode" type="s" access="readwrite"/>
    <!-- Whether the waveform runs.
         Values: yes or no. -->
    <property name="Enable" type="b" access="readwrite"/>
    <!-- The length of a cycle.
         Values: a time from 1ns to 500s, or none. In nanoseconds. -->
    <property name="Period" type="ax" access="readwrite"/>
    <!-- Cycles a second, in place of `period`.
         Values: a frequency from 0.000000001Hz to 1000MHz, or none. In nanohertz. -->
    <property name="Frequency" type="ax" access="readwrite"/>
    <!-- The active time in each cycle.
         Values: a time from 0ns to 500s, or none. In nanoseconds. -->
    <property name="HighTime" type="ax" access="readwrite"/>
    <!-- The active share of each cycle, in place of `high-time`.
         Values: a ratio from 0% to 100%, or none. In parts per billion. -->
    <property name="Duty" type="ax" access="readwrite"/>
    <!-- Which level is the active one.
         Values: one of normal, inversed. -->
    <property name="Polarity" type="s" access="readwrite"/>
    <!-- What drives the pin `pwmN_p`, in place of the waveform.
         Values: a signal, or none. -->
    <property name="PinP" type="s" access="readwrite"/>
    <!-- What drives the pin `pwmN_d`.
         Values: a signal, or none. -->
    <property name="PinD" type="s" access="readwrite"/>
    <!-- The flag "name" was raised "count" times, and the other arguments tell of the last.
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
    <!-- The flag "name" was raised "count" times, and the other arguments tell of the last.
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
