namespace HsCheck.Input;

/// <summary>The codes of warnings. Scripts match on them, so they never change.</summary>
internal static class WarningCodes
{
    public const string LetterNeverHolds = "letter-never-holds";
    public const string UnreachablePast = "unreachable-past";
    public const string DeadlocksLooped = "deadlocks-looped";
    public const string UnknownValue = "unknown-value";
    public const string Vacuous = "vacuous";
    public const string VacuityIncomplete = "vacuity-incomplete";
    public const string ExplanationIncomplete = "explanation-incomplete";
}
