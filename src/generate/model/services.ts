// What a WSDL says of its services, in terms of the classes of their messages.
import type { ClassModel } from './model.js';

export interface Header<Message = ClassModel> {
  /** The local name of its element. */
  readonly name: string;
  readonly message: Message;
}

/** `Message` is an element declaration until the classes have been made. */
export interface Operation<Message = ClassModel> {
  readonly name: string;
  readonly documentation: string | undefined;
  readonly action: string;
  readonly input: Body<Message>;
  /** A one-way operation has none. */
  readonly output: Body<Message> | undefined;
  readonly faults: readonly Message[];
}

export interface Body<Message = ClassModel> {
  /** What the message stands for: the body's one `element`, the `rpc` wrapper of its parts, or all of its `parts`. */
  readonly form: 'element' | 'rpc' | 'parts';
  readonly message: Message;
  readonly headers: readonly Header<Message>[];
}

export interface Binding<Message = ClassModel> {
  readonly name: string;
  readonly version: '1.1' | '1.2';
  readonly operations: readonly Operation<Message>[];
}

export interface Port {
  readonly name: string;
  readonly binding: Binding;
  readonly endpoint: string | undefined;
}

export interface Service {
  readonly name: string;
  readonly documentation: string | undefined;
  readonly ports: readonly Port[];
}

export interface ServiceModel {
  readonly bindings: readonly Binding[];
  readonly services: readonly Service[];
}
