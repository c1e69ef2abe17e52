import { existsSync } from "node:fs";
import type { Channel } from "../channels/channel.js";
import { possibleReadings } from "../io/channel/readings.js";
import { CHANNEL_ENTRIES, type ChannelForm, type Contents } from "../io/contents.js";
import { readMatrixBytes, withFile } from "../io/disk.js";
import { channelOfContents, type ChannelReading } from "../io/parse-channel.js";
import { parseContents } from "../io/parse-matrices.js";
import type { Dims } from "./flags.js";
import { note, warn } from "./messages.js";
import { NAMED_CHANNELS, makeNamed, namedDims, parseNamed, type NamedChannel } from "./named-channels.js";

/** A channel on the command line. It is resolved late, since another argument may settle its dimensions. */
export interface ChannelSource {
  /** Its dimensions, if it settles them without help. */
  ownDims(given: Dims): Dims | undefined;
  /** The channel of these dimensions. A file says once how it was read. */
  channel(dims: Dims): Channel;
}

/** Throws if the command cannot take this input dimension × output dimension. Building such a channel is slow. */
type SizeCheck = (choiDim: number) => void;

/** A file, or a channel by name. A name wins over a file that is called the same. */
export function channelSource(text: string, checkSize: SizeCheck): ChannelSource {
  const named = parseNamed(text);
  return named ? new NamedSource(text, named, checkSize) : new FileSource(text, checkSize);
}

/** Gives a single --as to the files that can use it: a stack, or a file that declares its form, has no need. */
export function shareForm(sources: readonly ChannelSource[], form: ChannelForm | undefined): void {
  if (form === undefined) return;
  const files = sources.filter((source) => source instanceof FileSource);
  if (files.length === 0) throw new Error("--as says how to read a file, but no channel here is a file.");
  const matrices = files.filter(({ contents }) => contents.single);
  const undeclared = matrices.filter(({ contents }) => !contents.form);
  for (const file of [undeclared, matrices, files].find((group) => group.length > 0)!) file.form = form;
}

class NamedSource implements ChannelSource {
  private readonly text: string;
  private readonly named: NamedChannel;
  private readonly checkSize: SizeCheck;

  constructor(text: string, named: NamedChannel, checkSize: SizeCheck) {
    this.checkSize = checkSize;
    this.text = text;
    this.named = named;
  }

  ownDims(): Dims | undefined {
    return this.named.family.adapts ? undefined : this.channel({});
  }

  channel(dims: Dims): Channel {
    return withFile(this.text, () => {
      const wanted = namedDims(dims);
      this.checkSize(wanted.inputDim * wanted.outputDim);
      const channel = makeNamed(this.named, wanted);
      const { inputDim = channel.inputDim, outputDim = channel.outputDim } = dims;
      if (channel.inputDim === inputDim && channel.outputDim === outputDim) return channel;
      throw new RangeError(
        `This channel has dimension ${channel.inputDim} → ${channel.outputDim}, but ${inputDim} → ${outputDim} is needed.`,
      );
    });
  }
}

export class FileSource implements ChannelSource {
  readonly path: string;
  /** Read once, because a pipe cannot be read again. */
  readonly contents: Contents;
  form?: ChannelForm;
  private latest?: ChannelReading;
  private reported?: ChannelReading;
  private readonly checkSize: SizeCheck;

  constructor(path: string, checkSize: SizeCheck) {
    if (/^[\w -]+(:[^\\/]*)?$/.test(path) && !existsSync(path)) {
      throw new Error(`"${path}" is neither a file nor a named channel. The names are ${NAMED_CHANNELS}.`);
    }
    this.path = path;
    this.checkSize = checkSize;
    this.contents = withFile(path, () => parseContents(readMatrixBytes(path, CHANNEL_ENTRIES), CHANNEL_ENTRIES));
  }

  ownDims(given: Dims): Dims | undefined {
    try {
      return this.read(given).channel;
    } catch {
      // If other dimensions do not help, `channel` meets the same error.
      return undefined;
    }
  }

  channel(dims: Dims): Channel {
    const reading = this.read(dims);
    if (reading !== this.reported) {
      note(`${this.path}: read as ${reading.description}`);
      reading.warnings.forEach(warn);
      this.reported = reading;
    }
    return reading.channel;
  }

  private read({ inputDim, outputDim }: Dims): ChannelReading {
    const { latest, path } = this;
    const fits = ({ channel }: ChannelReading): boolean =>
      channel.inputDim === (inputDim ?? channel.inputDim) && channel.outputDim === (outputDim ?? channel.outputDim);
    if (latest && fits(latest)) return latest;
    const options = { as: this.form, inputDim, outputDim, onWarning: () => {} };
    return (this.latest = withFile(path, () => {
      const sizes = possibleReadings(this.contents, options).map((reading) => reading.inputDim * reading.outputDim);
      if (sizes.length > 0) this.checkSize(Math.min(...sizes));
      return channelOfContents(this.contents, options, path);
    }));
  }
}
