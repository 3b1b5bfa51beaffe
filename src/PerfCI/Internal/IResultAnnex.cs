namespace PerfCI.Internal;

/// <summary>What the library reads of the facts that the tool attaches to a result.</summary>
internal interface IResultAnnex
{
    /// <summary>All the bytes over all the calls, where whoever measured them has said so.</summary>
    double? BytesPerCall { get; }
}
