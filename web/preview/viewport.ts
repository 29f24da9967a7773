import type { Point } from '../diagram/curve';
import type { Box } from '../diagram/layout';

const padding = 12;
const largestFit = 1.45;
/** A picture that is drawn on starts smaller, to leave room around it. */
const largestSteadyFit = 1.1;

/** How far a pointer may move, in pixels, before its click becomes a drag. */
export function slip({ pointerType }: PointerEvent): number {
  return pointerType === 'mouse' ? 4 : 9;
}

/** Zoom and pan. The picture is fitted to the pane until the user moves it, and then stays where they put it. */
export class Viewport {
  scale = 1;
  /** While this is set, a fitted picture that changes moves only as far as it must to stay in sight. */
  steady = false;

  private x = 0;
  private y = 0;
  private box: Box | undefined;
  private fitted = true;

  constructor(
    private readonly pane: SVGElement,
    private readonly content: SVGElement,
  ) {
    new ResizeObserver(() => this.refit(false, this.steady)).observe(pane);
    pane.addEventListener('wheel', (event) => this.wheel(event), { passive: false });
    pane.addEventListener('pointerdown', (event) => this.drag(event));
  }

  setBox(box: Box): void {
    const glide = this.box !== undefined;
    this.box = box;
    this.refit(glide, this.steady && glide);
  }

  /** Forgets the picture and the user's view of it. */
  reset(): void {
    this.box = undefined;
    this.fitted = true;
  }

  fit(): void {
    this.fitted = true;
    this.refit(true, false);
  }

  /** From a place in the window to one in the picture. */
  toPicture([x, y]: Point): Point {
    const { left, top } = this.pane.getBoundingClientRect();
    return [(x - left - this.x) / this.scale, (y - top - this.y) / this.scale];
  }

  toPane([x, y]: Point): Point {
    return [this.x + x * this.scale, this.y + y * this.scale];
  }

  zoom(factor: number, around?: Point): void {
    const [x, y] = around ?? [this.pane.clientWidth / 2, this.pane.clientHeight / 2];
    const scale = Math.min(6, Math.max(Math.min(0.05, this.scale), this.scale * factor));
    const ratio = scale / this.scale;
    this.scale = scale;
    this.pan((x - this.x) * (1 - ratio), (y - this.y) * (1 - ratio), around === undefined);
  }

  pan(dx: number, dy: number, glide = true): void {
    this.fitted = false;
    this.x += dx;
    this.y += dy;
    this.apply(glide);
  }

  /** Pans just enough to bring a point of the picture into sight. */
  reveal([x, y]: Point): void {
    const shortfall = (at: number, size: number) => {
      const edge = Math.min(48 * this.scale, size / 2);
      return Math.max(0, edge - at) - Math.max(0, at - size + edge);
    };
    if (!this.fitted) {
      this.pan(shortfall(this.x + x * this.scale, this.pane.clientWidth), shortfall(this.y + y * this.scale, this.pane.clientHeight));
    }
  }

  private refit(glide: boolean, sparingly: boolean): void {
    const { box, pane } = this;
    if (!this.fitted || box === undefined || pane.clientWidth <= 2 * padding || pane.clientHeight <= 2 * padding) {
      return;
    }
    const largest = this.steady ? largestSteadyFit : largestFit;
    const scale = Math.min(sparingly ? this.scale : largest, (pane.clientWidth - 2 * padding) / box.width, (pane.clientHeight - 2 * padding) / box.height);
    const offset = (old: number, start: number, size: number, room: number) => {
      const least = -start * scale;
      const most = room - (start + size) * scale;
      return sparingly ? Math.max(least, Math.min(most, old)) : (least + most) / 2;
    };
    this.scale = scale;
    this.x = offset(this.x, box.x, box.width, pane.clientWidth);
    this.y = offset(this.y, box.y, box.height, pane.clientHeight);
    this.apply(glide);
  }

  private apply(glide: boolean): void {
    this.content.classList.toggle('gliding', glide);
    this.content.style.transform = `translate(${this.x}px, ${this.y}px) scale(${this.scale})`;
  }

  /** A touchpad's pinch arrives as a wheel event with Ctrl held. */
  private wheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) {
      const { left, top } = this.pane.getBoundingClientRect();
      this.zoom(Math.exp(-Math.max(-25, Math.min(25, event.deltaY)) / 100), [event.clientX - left, event.clientY - top]);
    } else {
      this.pan(-event.deltaX, -event.deltaY, false);
    }
  }

  private drag(down: PointerEvent): void {
    if (down.button > 1) {
      return;
    }
    const done = new AbortController();
    const { signal } = done;
    let last = down;
    const move = (event: PointerEvent) => {
      const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
      if (event.buttons === 0) {
        done.abort();
      } else if (last !== down || Math.hypot(dx, dy) >= slip(down)) {
        this.pane.setPointerCapture(event.pointerId); // which also keeps the click from the state below
        this.pan(dx, dy, false);
        last = event;
      }
    };
    window.addEventListener('pointermove', move, { signal });
    window.addEventListener('pointerup', () => done.abort(), { signal });
  }
}
