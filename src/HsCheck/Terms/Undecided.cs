using HsCheck.Input;

namespace HsCheck.Terms;

/// <summary>The answer for a balance that stands where nothing decides it.</summary>
internal static class Undecided
{
    public static LimitReachedException OnLine(Inequality balance) =>
        new(
            $"'{Names.Cut(balance.Written.Brief, 200)}' is a balance, whose sum can both rise and fall, and under a modality that follows one history or run hscheck cannot decide it; put an upper bound on len beside it"
        );

    public static LimitReachedException Because(Inequality balance) =>
        new(
            $"'{Names.Cut(balance.Written.Brief, 200)}' is a balance, whose sum can both rise and fall, and where it stands that is undecidable in general"
                + "; put an upper bound on len beside it, or state it so that a counterexample needs just this one inequality on one stretch, as under 'always'"
        );
}
