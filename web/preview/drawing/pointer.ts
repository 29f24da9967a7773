// Tells a mouse's or a finger's clicks from its drags, in the picture's own coordinates.
import type { Point } from '../../diagram/curve';
import type { Diagram, Hit } from '../diagram';
import { slip } from '../viewport';

export interface Drag {
  move(to: Point): void;
  drop(at: Point): void;
  cancel(): void;
}

export interface PointerListener {
  /** The pointer has come down. It returns true if that did all that the click should do. */
  press(): boolean;
  click(hit: Hit, at: Point): void;
  doubleClick(hit: Hit, at: Point): void;
  /** A right click, or a long press. */
  inspect(hit: Hit): void;
  hover(at: Point): void;
  /** A drag has begun on a state. Any other pans the picture. */
  drag(state: string, from: Point): Drag;
}

/** Listens before the diagram does, and keeps from it what is not meant for it, until the signal. */
export function watchPointer(diagram: Diagram, listener: PointerListener, signal: AbortSignal): void {
  const pane = diagram.node;
  const options = { capture: true, signal };
  const placeOf = (event: MouseEvent) => diagram.viewport.toPicture([event.clientX, event.clientY]);
  let clickIsSpent = false;

  const track = (down: PointerEvent, state: string | undefined) => {
    const released = new AbortController();
    const untilReleased = { signal: released.signal };
    let drag: Drag | undefined;
    const move = (event: PointerEvent) => {
      const travelled = Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY);
      if (event.pointerId !== down.pointerId || (drag === undefined && travelled < slip(down))) {
        return;
      }
      clickIsSpent = true;
      if (state !== undefined) {
        pane.setPointerCapture(event.pointerId);
        drag ??= listener.drag(state, placeOf(down));
        drag.move(placeOf(event));
      }
    };
    const end = (event: PointerEvent) => {
      released.abort();
      if (event.type === 'pointerup' && event.pointerId === down.pointerId) {
        drag?.drop(placeOf(event));
      } else {
        drag?.cancel();
      }
    };
    window.addEventListener('pointermove', move, untilReleased);
    window.addEventListener('pointerup', end, untilReleased);
    window.addEventListener('pointercancel', end, untilReleased);
  };

  const onDown = (event: PointerEvent) => {
    if (event.button !== 0 || !event.isPrimary) {
      return;
    }
    const state = diagram.hit(event.target).state?.name;
    clickIsSpent = listener.press() && state === undefined;
    if (state !== undefined) {
      event.stopPropagation();
    }
    track(event, state);
  };
  const onClick = (event: MouseEvent) => {
    event.stopPropagation();
    if (!clickIsSpent) {
      listener.click(diagram.hit(event.target), placeOf(event));
    }
    clickIsSpent = false;
  };
  const onContextMenu = (event: MouseEvent) => {
    event.preventDefault();
    listener.inspect(diagram.hit(event.target));
  };
  pane.addEventListener('pointerdown', onDown, options);
  pane.addEventListener('click', onClick, options);
  pane.addEventListener('contextmenu', onContextMenu, options);
  pane.addEventListener('dblclick', (event) => listener.doubleClick(diagram.hit(event.target), placeOf(event)), options);
  pane.addEventListener('pointermove', (event) => listener.hover(placeOf(event)), options);
}
