namespace HsCheck;

/// <summary>The algorithm that decides a formula. All give the same verdicts.</summary>
public enum Engine
{
    /// <summary>The cheapest engine that takes the formula.</summary>
    Auto,

    /// <summary>The descriptor-element search, for ∀AĀBE.</summary>
    Descriptor,

    /// <summary>The polynomial-space recursive checker, for formulas without B and E.</summary>
    Recursive,

    /// <summary>Track representatives, for all of HS.</summary>
    Representative,

    /// <summary>Sets of states as decision diagrams, for every formula and every model.</summary>
    Symbolic,

    /// <summary>Fair cycles among listed states, for CTL, LTL and invariants.</summary>
    Runs,

    /// <summary>Ranges of rows, for every recording and for nothing else.</summary>
    Recording,

    /// <summary>Bounded search and IC3 on a SAT solver, for safety checks and LTL.</summary>
    Sat,
}
