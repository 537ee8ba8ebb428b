using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;
using PureHDF;
using PureHDF.VOL.Native;

namespace ScaCsp.MLNet.IO;

/// <summary>
/// MATLAB's version 7.3: HDF5 with the axes in reverse order. A struct is a group; a cell array, and each field of a struct
/// array, is a dataset of references.
/// </summary>
internal sealed class Mat73File(InputFile file, GuardedStream stream, MatBudget budget)
{
    // Deflate cannot shrink data by more than this.
    private const int BestCompression = 1032;
    private const int LargestIdleChunk = 1 << 22;

    private static readonly MethodInfo Dereference = typeof(NativeFile)
        .Assembly.GetType("PureHDF.VOL.Native.NativeNamedReference")
        ?.GetMethod("Dereference", [])
        ?? throw new NotSupportedException("Reading MATLAB 7.3 needs PureHDF 2.2. Reference that version.");

    private NativeFile? _root;

    public MatValue Variables()
    {
        stream.Position = 0;
        return Guarded(() => Group(_root = H5File.Open(stream, leaveOpen: true)));
    }

    private static int[] ShapeOf(IH5Dataset dataset) =>
        [
            .. Enumerable.Reverse(dataset.Space.Dimensions).Select(length => (int)Math.Min(length, int.MaxValue)),
            .. Enumerable.Repeat(1, Math.Max(0, 2 - dataset.Space.Rank)),
        ];

    private static string? ClassOf(IH5Object item) =>
        item.AttributeExists("MATLAB_class") ? item.Attribute("MATLAB_class").Read<string>() : null;

    /// <summary>PureHDF trusts the file, and reports damage with exceptions of any type.</summary>
    private MatValue Guarded(Func<MatValue> read)
    {
        stream.Renew();
        try
        {
            return read();
        }
        catch (Exception damage) when (damage is not (RecordingFormatException or OperationCanceledException))
        {
            file.Cancellation.ThrowIfCancellationRequested();
            throw MatFile.Damaged(file, "Its HDF5 structure cannot be read.", damage);
        }
    }

    private MatValue Value(IH5Object item) =>
        item switch
        {
            IH5Group group when ClassOf(group) is null or "struct" => Group(group),
            IH5Dataset dataset when !dataset.AttributeExists("MATLAB_empty") => Dataset(dataset),
            _ => MatValue.Empty,
        };

    private MatStructs Group(IH5Group group)
    {
        IH5Object[] members = [.. group.Children().Where(child => !child.Name.StartsWith('#')).Take(MatFile.MostFields)];
        string[] names = [.. members.Select(member => member.Name)];
        if (members is not [IH5Dataset { Type.Class: H5DataTypeClass.Reference } first, ..] || ClassOf(first) is not null)
            return new MatStructs([1, 1], names, (_, field) => Guarded(() => Value(members[field])));
        Func<int, MatValue>[] columns = [.. members.Select(member => References((IH5Dataset)member))];
        return new MatStructs(ShapeOf(first), names, (index, field) => columns[field](index));
    }

    private MatValue Dataset(IH5Dataset dataset)
    {
        int[] shape = ShapeOf(dataset);
        IH5DataType type = dataset.Type;
        string? matlabClass = ClassOf(dataset);
        if (type.Class == H5DataTypeClass.Reference)
            return new MatCells(shape, References(dataset));
        bool isNumeric =
            (type.Class, type.Size) is (H5DataTypeClass.FixedPoint, 1 or 2 or 4 or 8) or (H5DataTypeClass.FloatingPoint, 4 or 8);
        // An object, such as a string or a table, is stored as numbers that point elsewhere.
        if (!isNumeric || dataset.AttributeExists("MATLAB_object_decode"))
            return new MatValue([1, 1]);
        // Neither axis can be one of channels, so it is not unpacked.
        if (shape is [> FileLimits.Channels, > FileLimits.Channels])
            return new MatValue(shape);
        byte[] bytes = new byte[CheckedBytes(dataset)];
        dataset.Read(bytes);
        if (matlabClass == "char")
        {
            budget.Take(bytes.Length);
            Encoding encoding = type.Size switch
            {
                1 => Encoding.Latin1,
                2 => Encoding.Unicode,
                _ => Encoding.UTF32,
            };
            return new MatText(shape, encoding.GetString(bytes));
        }
        NumberKind kind =
            type.Class == H5DataTypeClass.FloatingPoint ? NumberKind.Float
            : type.FixedPoint.IsSigned ? NumberKind.Signed
            : NumberKind.Unsigned;
        return new MatNumbers(shape, new NumberType(kind, type.Size), bytes);
    }

    private Func<int, MatValue> References(IH5Dataset dataset)
    {
        ulong[] addresses = new ulong[CheckedBytes(dataset) / sizeof(ulong)];
        ((NativeDataset)dataset).Read(MemoryMarshal.Cast<ulong, NativeObjectReference1>(addresses.AsSpan()));
        return index => Guarded(() => Value(At(addresses[index])));
    }

    /// <summary>
    /// PureHDF's own Get searches the whole file for each reference, to learn a name that we do not need. With a few hundred
    /// events that takes minutes, so this goes straight to the address, through a type that is internal there.
    /// </summary>
    private IH5Object At(ulong address) =>
        (IH5Object)
            Dereference.Invoke(
                Activator.CreateInstance(Dereference.DeclaringType!, "", address, _root),
                BindingFlags.DoNotWrapExceptions,
                binder: null,
                parameters: null,
                culture: null
            )!;

    private int CheckedBytes(IH5Dataset dataset)
    {
        double Bytes(IEnumerable<ulong> shape) => MatValue.CountOf(shape.Select(length => (double)length)) * dataset.Type.Size;
        double bytes = Bytes(dataset.Space.Dimensions);
        budget.Take(bytes);
        bool isSound = dataset.Layout.Class switch
        {
            H5DataLayoutClass.Chunked => bytes <= (double)BestCompression * file.Length
                && Bytes(dataset.Layout.Chunks) <= Math.Max(bytes, LargestIdleChunk),
            H5DataLayoutClass.Compact or H5DataLayoutClass.Contiguous => bytes <= file.Length,
            _ => false,
        };
        return isSound ? (int)bytes : throw MatFile.Damaged(file, "An array claims more numbers than the file can hold.");
    }
}
