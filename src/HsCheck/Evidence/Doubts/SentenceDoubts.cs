using HsCheck.Input;
using HsCheck.Logic;

namespace HsCheck.Evidence.Doubts;

/// <summary>What models and recordings say alike of a sentence's pass.</summary>
internal static class SentenceDoubts
{
    /// <param name="sentence">The sentence.</param>
    /// <param name="nowhere">Such as <c>on no run</c>.</param>
    public static Warning NeverTested(Sentence sentence, string nowhere)
    {
        string subject = $"'{Names.Cut(sentence.Subject.Brief, 100)}'";
        string instance = sentence switch
        {
            MomentSentence { Subject: Constant } => "a state that is not excused",
            MomentSentence moment => $"a moment with {subject}{(moment.HasExcuse ? " that is not excused" : "")}",
            StretchSentence { Kind: StretchKind.InAny or StretchKind.InAnyOrMore } =>
                $"a whole stretch of {sentence.Period} with values",
            StretchSentence { Kind: StretchKind.FromFor } => $"a whole window from {subject}",
            _ => $"a stretch that begins with {subject}",
        };
        return new Warning(
            WarningCodes.NeverTested,
            $"{nowhere} is {instance} put to the test, so the sentence could not have failed"
        );
    }
}
