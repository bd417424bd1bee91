package demo;

/** Runs the suite under Surefire. */
class Demo8Test extends Demo8Suite {}
